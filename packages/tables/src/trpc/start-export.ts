import type { Endpoint } from '../endpoints/endpoint.ts';
import type { ExportJob } from '../endpoints/export/export-parts.ts';
import { exportParts } from '../endpoints/export/export-parts.ts';
import type { ExportHead } from '../endpoints/export/export-table.ts';
import type { Invocation } from './invoke.ts';
import type { MountedTable } from './mounted-table.ts';
import { streamThrough } from './stream-through.ts';

export interface ExportedFile extends ExportHead {
  /** Rows are read as this is. Read it to its end or cancel it, because it may hold a database connection. */
  readonly body: ReadableStream<Uint8Array>;
}

/** Runs an export inside the table's own procedure. A refusal rejects; a later failure errors the body. */
export async function startExport(
  mounted: MountedTable,
  invocation: Invocation,
  job: ExportJob,
  endpoint: Pick<Endpoint, 'fields' | 'parse' | 'expand'>,
): Promise<ExportedFile> {
  const parts = streamThrough(mounted, invocation, endpoint, (table) => exportParts(table, job));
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
