import type { ColumnLayout } from '@rowcall/tables/protocol';

type ByName = 'visibility' | 'widths' | 'pinned';

/** The layout with one column's entry set or, for `undefined`, taken out. */
export function withEntry<Field extends ByName>(
  layout: ColumnLayout,
  field: Field,
  name: string,
  value: NonNullable<ColumnLayout[Field]>[string] | undefined,
): ColumnLayout {
  const entries = Object.entries({ ...layout[field], [name]: value });
  return { ...layout, [field]: Object.fromEntries(entries.filter(([, one]) => one !== undefined)) };
}
