/** The characters after which a part is handed over. A part is longer by at most one row. */
const PART_LENGTH = 2 ** 16;

/** The lines of a file, in parts of a bounded size: a chunk's text can be far longer than its values. */
export async function* textParts<Row>(
  chunks: AsyncIterable<readonly Row[]>,
  line: (row: Row) => string,
): AsyncGenerator<string> {
  for await (const rows of chunks) {
    let part = '';
    for (const row of rows) {
      part += line(row);
      if (part.length < PART_LENGTH) continue;
      yield part;
      part = '';
    }
    if (part) yield part;
  }
}
