type Texts = string[][];

const QUOTED = /"([^"]*(?:""[^"]*)*)"(?=[\t\n]|$)/y;
const BARE = /[^\t\n]*/y;

/**
 * The rows and cells of text that was copied from a spreadsheet, with nothing trimmed. The text alone cannot tell a closing
 * line break from an empty last cell, or a quoted cell from two cells with a quote each. The `shape` of its HTML does.
 */
export function splitTable(copied: string, shape?: Texts): Texts {
  const text = plainBreaks(copied);
  const closed = text.replace(/\n$/, '');
  const usual = split(closed, true);
  const endsEmpty = (rows: Texts): boolean => !rows.at(-1)?.at(-1)?.trim();
  const fits = (rows: Texts): boolean =>
    !shape || (rows.length === shape.length && endsEmpty(rows) === endsEmpty(shape));
  return fits(usual) ? usual : ([split(text, true), split(closed, false), split(text, false)].find(fits) ?? usual);
}

/** Text that a spreadsheet, and `splitTable`, read as these cells. */
export function joinTable(rows: readonly (readonly string[])[]): string {
  const quote = (cell: string): string => (/^"|[\t\n\r]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const text = rows.map((row) => row.map(quote).join('\t')).join('\n');
  // An empty last line would be taken for a closing line break. Other text has none, so that one cell fits an input.
  return /(^|\n)$/.test(text) ? `${text}\n` : text;
}

export function plainBreaks(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

function split(text: string, hasQuoting: boolean): Texts {
  const rows: Texts = [[]];
  for (let at = 0; at <= text.length; at++) {
    QUOTED.lastIndex = BARE.lastIndex = at;
    const [whole = '', inner = ''] = (hasQuoting && QUOTED.exec(text)) || [];
    // Spreadsheets quote only a cell that needs it, so the quotes of `"Hello"` are its own.
    const isQuoted = /[\t\n"]/.test(inner);
    const written = isQuoted ? whole : (BARE.exec(text)?.[0] ?? '');
    rows.at(-1)?.push(isQuoted ? inner.replaceAll('""', '"') : written);
    at += written.length;
    if (text[at] === '\n') rows.push([]);
  }
  return rows;
}
