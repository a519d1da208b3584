import { and, not } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import { keyOrder } from '../../query/query.ts';
import { isSameValue } from '../../request/edits/accept-value.ts';
import type { EditableColumn } from '../../request/edits/check-changes.ts';
import { textField } from '../../request/edits/exact-moments.ts';
import { atMidnight, spellLike } from '../../request/edits/spell-like.ts';
import type { OpenTable } from '../../request/open-table.ts';
import type { GoodChange } from './judge-changes.ts';

/** Gives the text for a day or an instant that is stored as text: in the form of the cell, or of another row's if it is empty. */
export function momentSpeller(table: OpenTable): (change: GoodChange) => Promise<string | undefined> {
  const samples = new Map<EditableColumn, string>();
  return async ({ column, to, value, exact, stored }) => {
    const text = textField(column);
    if (!text || value === null) return undefined;
    if (exact !== undefined && isSameValue(null, to, value)) return exact;
    if (!stored && !samples.has(column)) samples.set(column, await sampleOf(table, column, text));
    return spellLike(stored ?? samples.get(column) ?? '', value as string | Date);
  };
}

async function sampleOf({ source, scope, key }: OpenTable, { editing }: EditableColumn, text: Field): Promise<string> {
  const where = and([scope, not({ kind: 'null', field: editing.field as Field })]);
  const [row] = await source.page({ where, order: keyOrder(key), offset: 0, limit: 1, fields: [text] });
  return atMidnight(String(row?.values[0] ?? ''));
}
