import type { ExportColumn } from '../../definition/export-format.ts';
import { badRequest } from '../../errors/bad-request.ts';
import { isStoredDecimal, shortestDecimal } from '../../query/decimal.ts';
import type { SourceGroup } from '../../query/source.ts';
import type { CheckedState } from '../../request/check-state.ts';
import type { ResolvedColumn } from '../../request/columns/resolve-column.ts';
import { type CheckedLevel, type NamedSummary, summariesOf } from '../../request/groups/check-groups.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { groupLabel } from '../groups/group-label.ts';
import { groupReader } from '../groups/read-groups.ts';
import { type ExportContent, exportColumn } from './export-content.ts';

/** They are all in memory at once, to be put under their parents. */
const MOST_GROUPS = 100_000;

const CHUNK = 1000;

const summaryLabels = { sum: 'Sum', avg: 'Average', min: 'Minimum', max: 'Maximum', count: 'Count' } as const;

/** One line for each group, followed by those of its subgroups. `columns` are those whose summaries it has. */
export function groupsContent(
  table: OpenTable,
  state: CheckedState,
  columns: readonly ResolvedColumn[],
  labels: ReadonlyMap<string, string>,
): ExportContent {
  const { groupBy: levels } = state;
  if (levels.length === 0) throw badRequest('groupBy', 'an export of groups needs at least one level.');
  const withheld = levels.find(
    ({ column }) => column.definition.export !== undefined || column.description.visibility === 'hidden',
  );
  if (withheld)
    throw badRequest(
      'groupBy',
      `"${withheld.column.description.id}" is hidden or has its own export(), so its groups cannot be exported.`,
    );
  groupReader(table, 'groupBy');
  const all = summariesOf(table);
  const figures = all.filter(({ column }) => columns.includes(column) && column.definition.export === undefined);
  const own = (name: string, label: string): ExportColumn => ({
    name,
    label: labels.get(label) ?? label,
    kinds: ['number', 'column'],
  });
  const isNested = levels.length > 1;
  const line = ({ keys, count, summaries }: SourceGroup): unknown[] => [
    ...(isNested ? [keys.length] : []),
    ...levels.map((level, depth) => (depth < keys.length ? keyCell(level, keys[depth] ?? null) : null)),
    count,
    ...figures.map((figure) => summaries[all.indexOf(figure)] ?? null),
  ];
  return {
    columns: [
      ...(isNested ? [own('_level', 'Level')] : []),
      ...levels.map((level) => levelColumn(level, labels)),
      own('_count', 'Count'),
      ...figures.map((figure) => summaryColumn(figure, labels)),
    ],
    async *chunks() {
      const groups = await readTree(table, state, all);
      for (let start = 0; start < groups.length; start += CHUNK) yield groups.slice(start, start + CHUNK).map(line);
    },
  };
}

function keyCell({ column, bucket }: CheckedLevel, key: SourceGroup['keys'][number]): unknown {
  if (bucket !== undefined) return key;
  const named = groupLabel(column, bucket, key);
  return 'cell' in named ? named.cell : key;
}

function levelColumn({ column, bucket }: CheckedLevel, labels: ReadonlyMap<string, string>): ExportColumn {
  const plain = exportColumn(column, labels);
  if (bucket === undefined) return plain;
  const isWidth = typeof bucket === 'number';
  return {
    name: `${plain.name}:${bucket}`,
    label: `${plain.label} (${labels.get(String(bucket)) ?? bucket})`,
    kinds: isWidth ? plain.kinds : ['date', 'column'],
  };
}

function summaryColumn({ column, aggregate }: NamedSummary, labels: ReadonlyMap<string, string>): ExportColumn {
  const { name, label, kinds } = exportColumn(column, labels);
  const word = summaryLabels[aggregate];
  return {
    name: `${name}.${aggregate}`,
    label: `${label} (${labels.get(word) ?? word})`,
    kinds: aggregate === 'count' ? ['number', 'column'] : kinds,
  };
}

/** One statement for each level. */
async function readTree(
  table: OpenTable,
  { where, groupBy, groupOrder }: CheckedState,
  summaries: readonly NamedSummary[],
): Promise<SourceGroup[]> {
  const children = new Map<string, SourceGroup[]>();
  // Equal decimals may be spelt with more zeros at one level than at the next.
  const spelt = (key: SourceGroup['keys'][number], level: number): string =>
    groupBy[level]?.field.type === 'decimal' && isStoredDecimal(String(key))
      ? shortestDecimal(String(key))
      : String(key);
  const idOf = (keys: SourceGroup['keys']): string =>
    JSON.stringify(keys.map((key, level) => (key === null ? null : spelt(key, level))));
  let room = MOST_GROUPS;
  for (const depth of groupBy.keys()) {
    table.signal?.throwIfAborted();
    const { groups, total } = await groupReader(
      table,
      'groupBy',
    )({
      where,
      by: groupBy.slice(0, depth + 1).map(({ column: _, ...level }) => level),
      summaries: summaries.map(({ aggregate, field }) => ({ aggregate, field })),
      order: groupOrder.map((term) => (term.of === 'key' ? { ...term, index: depth } : term)),
      offset: 0,
      limit: Math.max(room, 1),
    });
    room -= total;
    if (room < 0)
      throw badRequest(
        'groupBy',
        `a file has at most ${MOST_GROUPS} groups. Take a level away, widen a bucket, or filter the rows.`,
      );
    for (const [parent, some] of Map.groupBy(groups, ({ keys }) => idOf(keys.slice(0, -1)))) children.set(parent, some);
  }
  const under = (keys: SourceGroup['keys']): SourceGroup[] =>
    (children.get(idOf(keys)) ?? []).flatMap((group) => [group, ...under(group.keys)]);
  return under([]);
}
