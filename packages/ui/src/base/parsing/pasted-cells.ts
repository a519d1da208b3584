import type { ComponentProps, SyntheticEvent } from 'react';

/** The cells of text that was copied from a spreadsheet: a row has tabs, and a column has line breaks. */
export function splitCells(text: string): string[] {
  return text
    .split(/[\t\n\v\f\r\u0085\u2028\u2029]/)
    .map((cell) => cell.trim())
    .filter(Boolean);
}

/**
 * A one-line input turns line breaks into spaces, which would make one number of `101` and `205`. These handlers put
 * tabs between such cells, which it keeps, and report the new text.
 */
export function keepingCells(
  onInsert?: (text: string) => void,
): Pick<ComponentProps<'input'>, 'onPaste' | 'onDrop' | 'onBeforeInput'> {
  const insert = (event: SyntheticEvent<HTMLInputElement>, text: string): void => {
    const cells = splitCells(text);
    if (cells.length < 2) return;
    event.preventDefault();
    const input = event.currentTarget;
    const before = input.value.slice(0, input.selectionStart ?? 0);
    const after = input.value.slice(input.selectionEnd ?? 0);
    input.value = [before, ...cells, after].filter(Boolean).join('\t');
    onInsert?.(input.value);
  };
  return {
    onPaste: (event) => insert(event, event.clipboardData.getData('text/plain')),
    onDrop: (event) => insert(event, event.dataTransfer.getData('text/plain')),
    // The clipboard of a phone's keyboard inserts its text without a paste.
    onBeforeInput: (event) => insert(event, event.data ?? ''),
  };
}
