import type { ComponentProps, SyntheticEvent } from 'react';

/** The cells of text that was copied from a spreadsheet: a row has tabs, and a column has line breaks. */
export function splitCells(text: string): string[] {
  return text
    .split(/[\t\n\v\f\r\u0085\u2028\u2029]/)
    .map((cell) => cell.trim())
    .filter(Boolean);
}

/**
 * The items of a list on one line, such as `LAX, SFO; JFK`. An item in double quotes may hold commas, and a comma between
 * thousands separates nothing.
 */
export function splitList(text: string): string[] {
  const items = text.matchAll(/\s*"([^"]*)"\s*(?=[,;，、،]|$)|(?:(?<!\d{4})(?<=\d),(?=\d{3}(?!\d))|[^,;，、،])+/g);
  return Array.from(items, ([item, quoted]) => (quoted ?? item).trim()).filter(Boolean);
}

type Insertions = Pick<ComponentProps<'input'>, 'onPaste' | 'onDrop' | 'onBeforeInput'>;

/** Handlers for text that arrives whole. If `take` gives `true`, the browser does not insert it. */
export function takingInsertions(take: (text: string, input: HTMLInputElement) => boolean): Insertions {
  const insert = (event: SyntheticEvent<HTMLInputElement>, text: string): void => {
    if (take(text, event.currentTarget)) event.preventDefault();
  };
  return {
    onPaste: (event) => insert(event, event.clipboardData.getData('text/plain')),
    onDrop: (event) => insert(event, event.dataTransfer.getData('text/plain')),
    // The clipboard of a phone's keyboard inserts its text without a paste.
    onBeforeInput: (event) => insert(event, event.data ?? ''),
  };
}

/** What an input holds before and after its selection. */
export function aroundSelection(input: HTMLInputElement): [before: string, after: string] {
  return [input.value.slice(0, input.selectionStart ?? 0), input.value.slice(input.selectionEnd ?? 0)];
}

/**
 * A one-line input turns line breaks into spaces, which would make one number of `101` and `205`. This gives its text with
 * tabs between such cells, which it keeps, or `undefined` if `text` is not several cells.
 */
export function withCells(text: string, input: HTMLInputElement): string | undefined {
  const cells = splitCells(text);
  const [before, after] = aroundSelection(input);
  return cells.length < 2 ? undefined : [before, ...cells, after].filter(Boolean).join('\t');
}

/** Handlers that insert several cells as `withCells` does, and report the new text. */
export function keepingCells(onInsert?: (text: string) => void): Insertions {
  return takingInsertions((text, input) => {
    const kept = withCells(text, input);
    if (kept === undefined) return false;
    input.value = kept;
    onInsert?.(kept);
    return true;
  });
}
