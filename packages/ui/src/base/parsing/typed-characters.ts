/** What typed text stands for, or why it cannot be used. */
export type Reading<Value> = { value: Value } | { problem: 'invalid' | 'ambiguous' | 'clockChange' };

export const INVALID = { problem: 'invalid' } as const;
export const AMBIGUOUS = { problem: 'ambiguous' } as const;

/** Gives digits, spaces, dashes and apostrophes one spelling each, and drops invisible marks. */
export function plainCharacters(text: string): string {
  return (
    text
      // Normalising would turn 10² into 102.
      .replace(/\p{No}/gu, '?')
      .normalize('NFKC')
      .replace(/\p{Cf}/gu, '')
      .replace(/\p{Nd}/gu, latinDigit)
      .replace(/[\p{Pd}−]/gu, '-')
      .replace(/[‘’ʼ]/g, "'")
      .replace(/\s+/g, ' ')
      .trim()
  );
}

/** Unicode keeps each script's digits in a run of ten from zero, and some runs follow each other. */
function latinDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return String((code - first) % 10);
}
