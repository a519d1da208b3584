import type { OpenTable } from '../request/open-table.ts';
import type { ExportFormat } from './format.ts';

/** The formats that this caller may export. */
export async function offeredFormats({ definition, ctx }: OpenTable): Promise<readonly ExportFormat[]> {
  const { enabled, authorize, formats } = definition.export;
  return enabled && (!authorize || (await authorize(ctx as never))) ? formats : [];
}
