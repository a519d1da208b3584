import type { ExportScope } from '../protocol/index.ts';
import type { OpenTable } from '../request/open-table.ts';
import { stateFields } from '../request/read-state.ts';
import { type Invocation, type MountedTable, streamThrough } from '../trpc/mounted-table.ts';
import { type ExportHead, planExport } from './export-table.ts';

export interface ExportedFile extends ExportHead {
  /** Rows are read as this is. Read it to its end or cancel it, because it may hold a database connection. */
  readonly body: ReadableStream<Uint8Array>;
}

export interface ExportJob extends Invocation {
  readonly format: string;
  readonly parse?: ((input: never) => unknown) | undefined;
  scope(table: OpenTable): ExportScope;
  /**
   * Asked once the request has been found good. `null` ends the export without reading a row. A function lets it start,
   * and is called when it has let go of its source.
   */
  admit?(table: OpenTable): Promise<(() => void) | null>;
}

/** Runs an export inside the table's own procedure. A refusal rejects; a later failure errors the body. */
export async function startExport(mounted: MountedTable, job: ExportJob): Promise<ExportedFile> {
  const parts = streamThrough<ExportHead | string | Uint8Array>(
    mounted,
    job,
    { fields: stateFields, parse: job.parse },
    async function* (table) {
      const { start, ...head } = await planExport(table, job.format, job.scope(table));
      const release = await job.admit?.(table);
      if (release === null) return yield head;
      try {
        yield* afterHead(head, await start());
      } finally {
        release?.();
      }
    },
  );
  const reader = parts.getReader();
  const head = (await reader.read()).value as ExportHead | undefined;
  if (!head) throw new Error('A middleware answered in place of the table, so there is nothing to export.');
  reader.releaseLock();
  const encoder = new TextEncoder();
  const bytes = new TransformStream<unknown, Uint8Array>({
    transform: (part, output) => output.enqueue(typeof part === 'string' ? encoder.encode(part) : (part as Uint8Array)),
  });
  return { ...head, body: parts.pipeThrough(bytes) };
}

async function* afterHead<Part>(head: ExportHead, parts: AsyncIterable<Part>): AsyncGenerator<ExportHead | Part> {
  const file = parts[Symbol.asyncIterator]();
  try {
    // A generator that has not begun would skip its own clean-up.
    const first = await file.next();
    yield head;
    if (!first.done) yield first.value;
    yield* { [Symbol.asyncIterator]: () => file };
  } finally {
    await file.return?.();
  }
}
