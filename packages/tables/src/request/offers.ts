import type { ExportFormat } from '../definition/export-format.ts';
import type { OpenTable } from './open-table.ts';

/** The formats that this caller may export. */
export async function offeredFormats({ definition, ctx }: OpenTable): Promise<readonly ExportFormat[]> {
  const { enabled, authorize, formats } = definition.export;
  return enabled && (!authorize || (await authorize(ctx as never))) ? formats : [];
}

/** Who the caller is to the store, if the table has one. */
export function viewOwner({ definition, ctx }: OpenTable): string | undefined {
  return definition.views?.owner(ctx as never) || undefined;
}
