import { TRPCError } from '@trpc/server';
import { badRequest, quoted } from '../../errors/bad-request.ts';
import type { TableChoices } from '../../protocol/edits.ts';
import type { Scalar } from '../../protocol/input.ts';
import { and, type Condition } from '../../query/condition.ts';
import { type Field, hasOrder, type PathField } from '../../query/field.ts';
import { asKey } from '../../query/interpretation.ts';
import { keyOrder } from '../../query/query.ts';
import { requireField } from '../../query/require-field.ts';
import type { OpenSource } from '../../query/source.ts';
import { normalizeTyped } from '../../query/text.ts';
import { transformers } from '../../query/transformers.ts';
import { checkKey, rowsOfKeys } from '../../request/check-keys.ts';
import { Projection } from '../../request/columns/projection.ts';
import { hasPortableText } from '../../request/columns/stored-fields.ts';
import { checkEditableColumn, type EditableColumn, editableColumns } from '../../request/edits/check-changes.ts';
import { permissionReader } from '../../request/edits/edit-readers.ts';
import { checkText } from '../../request/filters/operands.ts';
import { whereCondition } from '../../request/filters/where-condition.ts';
import { guardSource } from '../../request/guard-source.ts';
import type { OpenTable } from '../../request/open-table.ts';

export const choiceFields: readonly string[] = ['key', 'column', 'search', 'labels'];

/** The related rows that this caller may choose. What is offered and what is accepted both start from here. */
interface Choosable {
  readonly source: OpenSource;
  readonly where: Condition;
  readonly key: Field;
}

async function choosable(table: OpenTable, { editing, definition }: EditableColumn): Promise<Choosable> {
  const source = guardSource(table.source.related?.((editing.field as PathField).path) as OpenSource, table);
  const among = definition.edit?.among;
  const where = among ? whereCondition(source, await among(table.ctx)) : and([]);
  return { source, where, key: asKey(requireField(source, source.key[0] ?? '')) };
}

/** The keys of those rows among `keys` that the caller may choose, as the related table has them. */
export async function choosableKeys(
  table: OpenTable,
  column: EditableColumn,
  keys: readonly Scalar[],
): Promise<Scalar[]> {
  const { source, where, key } = await choosable(table, column);
  const wanted = and([where, { kind: 'in', field: key, values: keys }]);
  const rows = await source.page({
    where: wanted,
    order: keyOrder([key]),
    offset: 0,
    limit: keys.length,
    fields: [key],
  });
  return rows.map(({ values }) => values[0] as Scalar);
}

export async function readChoices(table: OpenTable): Promise<TableChoices> {
  const { input, limits } = table;
  const relations = editableColumns(table).filter(({ editing }) => editing.description.type === 'relation');
  const column = checkEditableColumn(relations, input.column, 'column');
  const typed = normalizeTyped(checkText(input.search ?? '', 'search', limits.searchLength));
  const labels = checkLabels(table, input.labels);
  await refuseUnlessEditable(table, column);
  const { source, where, key } = await choosable(table, column);
  const label = labelField(table, column, source) ?? key;
  const text = {
    kind: 'text',
    field: label,
    caseSensitive: false,
    transformers: table.definition.search?.unaccent ? [transformers.unaccent] : [],
  } as const;
  const tests: Condition[] = [
    ...(typed ? [{ ...text, match: 'contains', values: [typed] } as const] : []),
    ...(labels ? [{ ...text, transformers: [], match: 'equals', values: labels } as const] : []),
  ];
  // Two rows may have one label, which the caller must be able to see.
  const most = labels ? 2 * labels.length + limits.facetOptions : limits.facetOptions;
  const order = keyOrder(label !== key && hasOrder(label) ? [label, key] : [key]);
  const rows = await source.page({
    where: and([where, ...tests]),
    order,
    offset: 0,
    limit: most + 1,
    fields: [key, label],
  });
  const choices = rows
    .slice(0, most)
    .map(({ values: [value, name] }) => ({ value: value as Scalar, label: String(name ?? value) }));
  return { choices, hasMore: rows.length > most };
}

function checkLabels({ limits }: OpenTable, given: unknown): string[] | undefined {
  if (given === undefined) return undefined;
  if (!Array.isArray(given)) throw badRequest('labels', `a list is expected, not ${quoted(given)}.`);
  if (given.length > limits.listLength) throw badRequest('labels', `a list has at most ${limits.listLength} values.`);
  return Array.from(given, (label, index) => normalizeTyped(checkText(label, `labels[${index}]`, limits.textLength)));
}

async function refuseUnlessEditable(table: OpenTable, column: EditableColumn): Promise<void> {
  const projection = new Projection(table.source, table.ctx);
  projection.key(table.key);
  const permitted = permissionReader(table, [column], projection);
  const [row] = await rowsOfKeys(table, [checkKey(table, table.input.key, 'key')], projection.wanted(table.populate));
  if (!row) throw new TRPCError({ code: 'NOT_FOUND', message: 'There is no such row.' });
  if ((await permitted(row)).length === 0) throw new TRPCError({ code: 'FORBIDDEN', message: 'You may not do this.' });
}

/** What the cell shows, or else the related row's name, unless that is kept from this caller. */
function labelField(
  { isWithheld }: OpenTable,
  { editing: { field, labelPath } }: EditableColumn,
  related: OpenSource,
): Field | undefined {
  const { path, relation } = field as PathField;
  const named = relation?.label !== undefined && !isWithheld(`${path}.${relation.label}`) ? relation.label : undefined;
  const label = labelPath ?? named;
  const found = label === undefined ? undefined : requireField(related, label);
  return found && hasPortableText(found.type) ? found : undefined;
}
