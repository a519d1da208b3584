import { plainBreaks, splitTable } from '../../base/parsing/pasted-table.ts';
import type { CopiedCell } from './copied-cell.ts';
import { restore } from './formulas.ts';
import type { Clip } from './write-clipboard.ts';

/** The cells on the clipboard; none if it has no text. They are read from the text, and the HTML settles what that leaves open. */
export function readClipboard({ text, html }: Clip): CopiedCell[][] {
  const page = parse(html);
  const rows = page?.querySelector('table')?.rows;
  const table = rows && cellsOf(rows);
  const shape = table?.map((row) => Array.from(row, textOf));
  // LibreOffice's text has spaces for a cell's line breaks and tabs, or splits that cell, and lacks the last empty cells.
  const isCalc = page?.querySelector('meta[name="generator"][content^="LibreOffice"]');
  const isBlank = text === '' && !page?.querySelector('img') && shape?.flat().join('') === '';
  const texts = shape && (isCalc || isBlank) ? shape : text === '' ? [] : splitTable(text, shape);
  return texts.map((row, rowIndex) =>
    row.map((written, columnIndex) => {
      const plain = restore(written);
      const element = table?.[rowIndex]?.[columnIndex];
      // An editor of rich text keeps the attributes of a cell whose text was changed.
      const exact = element?.getAttribute('data-rc-text');
      const instant = element?.textContent === plain && element.getAttribute('data-rc-instant');
      return { text: exact && plainBreaks(exact) === plain ? exact : plain, ...(instant && { instant }) };
    }),
  );
}

/** A parsed document runs no script and loads nothing. */
function parse(html: string): Document | undefined {
  try {
    return html ? new DOMParser().parseFromString(html, 'text/html') : undefined;
  } catch {
    // A page that requires Trusted Types may parse none.
    return undefined;
  }
}

/** A merged cell is at its first place, and `null` at the others. */
function cellsOf(rows: Iterable<HTMLTableRowElement>): (Element | null)[][] {
  const lines = Array.from(rows, (row) => ({ row, cells: [] as (Element | null)[] }));
  for (const [index, { row, cells }] of lines.entries()) {
    let at = 0;
    for (const cell of row.cells) {
      while (cells[at] !== undefined) at++;
      for (const line of lines.slice(index, index + (cell.rowSpan || 1)))
        for (let across = 0; across < (cell.colSpan || 1); across++) line.cells[at + across] = null;
      cells[at] = cell;
    }
  }
  return lines.map(({ cells }) => cells);
}

function textOf(cell: Node | null | undefined): string {
  const within = (node: Node): string => {
    if (node.nodeName === 'BR') return '\n';
    // A line break of the source is its layout.
    if (node.nodeType === Node.TEXT_NODE) return node.textContent?.replace(/\n\t*/g, '') ?? '';
    // LibreOffice puts a cell's note inside it.
    return node.nodeName === 'COMMENT' ? '' : Array.from(node.childNodes, within).join('');
  };
  // It also gives an empty cell a line break.
  return cell ? within(cell).replace(/^\n$/, '') : '';
}
