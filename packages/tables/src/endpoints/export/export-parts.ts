import type { ExportScope } from '../../protocol/index.ts';
import type { OpenTable } from '../../request/open-table.ts';
import type { ExportHead } from './export-table.ts';
import { planExport } from './export-table.ts';

export interface ExportJob {
  readonly format: string;
  scope(table: OpenTable): ExportScope;
  /**
   * Asked once the request has been found good. `null` ends the export without reading a row. A function lets it start,
   * and is called when it has let go of its source.
   */
  admit?(table: OpenTable): Promise<(() => void) | null>;
}

/** The file's name and type, then its content. The first rows are read before the name is given. */
export async function* exportParts(table: OpenTable, job: ExportJob): AsyncGenerator<ExportHead | string | Uint8Array> {
  const { start, ...head } = await planExport(table, job.format, job.scope(table));
  const release = await job.admit?.(table);
  if (release === null) return yield head;
  try {
    yield* afterHead(head, await start());
  } finally {
    release?.();
  }
}

async function* afterHead<Part>(head: ExportHead, parts: AsyncIterable<Part>): AsyncGenerator<ExportHead | Part> {
  const file = parts[Symbol.asyncIterator]();
  try {
    // return() on a generator that has not begun skips its finally blocks, so the file is begun before the head goes out.
    const first = await file.next();
    yield head;
    if (!first.done) yield first.value;
    yield* { [Symbol.asyncIterator]: () => file };
  } finally {
    await file.return?.();
  }
}
