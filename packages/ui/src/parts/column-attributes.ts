import type { ColumnDescription } from '@rowcall/tables/protocol';

/** What a column's header and cells both tell the stylesheet. */
export function columnAttributes({
  name,
  align,
  fit,
}: ColumnDescription): Record<`data-${string}`, string | undefined> {
  return { 'data-column': name, 'data-align': align, 'data-fit': fit ? '' : undefined };
}
