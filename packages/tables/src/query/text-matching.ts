import { DefinitionError } from '../errors/definition-error.ts';
import type { TextComparison } from './condition.ts';
import { fold, normalizeTyped } from './text.ts';
import { transformersFor } from './transformers.ts';
/** Whether `textSide` can do all that the comparison does. */
export function runsInJavaScript({ transformers }: TextComparison): boolean {
  return transformers.every(({ text }) => text);
}

/** What is compared of a text on one side of a comparison. */
export function textSide(comparison: TextComparison, side: 'column' | 'value'): (text: string) => string {
  const steps = transformersFor(side, comparison.transformers).map(({ name, text }) => {
    if (!text) throw new DefinitionError(`The transformer "${name}" has no "text" function, which an array needs.`);
    return text;
  });
  if (!comparison.caseSensitive) steps.push(fold);
  return (text) => steps.reduce((result, step) => step(result), text.normalize('NFC'));
}

/** What a text that must equal a cell is looked for as: as a person meant it, and as it is, since it may be a cell. */
export function wholeSpellings(given: string): string[] {
  return [...new Set([normalizeTyped(given), given])];
}
