import type { ColumnDefinition } from '../../definition/columns/column-definition.ts';
import type { TableDefinition } from '../../definition/table-definition.ts';
import type { Call } from '../../request/call.ts';
import { type OpenTable, openTable } from '../../request/open-table.ts';
import { columnPart, type Findings, type Part, wholeTable } from './findings.ts';

type Parts = Pick<TableDefinition, 'columns' | 'filters' | 'defaultSort' | 'actions' | 'checkboxes'>;

const noParts: Parts = { columns: [], filters: [], defaultSort: [], actions: [], checkboxes: undefined };

/** Opens the table as a request does, but with these parts alone, and with no scope. */
export function openWith(call: Call, parts: Partial<Parts>): Promise<OpenTable> {
  const bare = { ...noParts, where: [], settings: [], populate: [] };
  return openTable({ ...call, hooks: [], definition: { ...call.definition, ...bare, ...parts } });
}

/**
 * The table with every part that it can be opened with, whoever may see it. Opening stops at the first mistake, so where
 * there is one, the parts are added one by one, and each that fails is noted and left out.
 */
export async function openSoundParts(
  call: Call,
  declared: Pick<Parts, 'columns' | 'defaultSort'>,
  findings: Findings,
): Promise<OpenTable> {
  const all: Parts = {
    columns: declared.columns.map(({ visible: _, ...column }) => ({
      ...column,
      ...(column.filter && { filter: forEveryone(column.filter) }),
    })),
    filters: call.definition.filters.map((filter) => ({ ...filter, options: forEveryone(filter.options) })),
    defaultSort: declared.defaultSort,
    actions: call.definition.actions,
    checkboxes: call.definition.checkboxes,
  };
  const whole = await openWith(call, all).catch(() => undefined);
  if (whole) return whole;

  let sound = noParts;
  const add = async (part: Part, change: Partial<Parts>): Promise<boolean> => {
    const opened = await findings.attempt(part, () => openWith(call, { ...sound, ...change }));
    if (opened) sound = { ...sound, ...change };
    return opened !== undefined;
  };
  const broken = new Set<string>();
  for (const { sortable, order, search, filter, group, edit, summaries, ...rest } of all.columns) {
    const { columns: earlier } = sound;
    const part = columnPart(rest.id);
    let column: ColumnDefinition = { ...rest, summaries: [] };
    if (!(await add(part, { columns: [...earlier, column] }))) {
      broken.add(rest.id);
      continue;
    }
    const uses = [
      sortable && { sortable, order },
      search && { search },
      filter && { filter },
      group && { group },
      edit && { edit },
    ].filter((use) => !!use);
    const addUse = async (use: Partial<ColumnDefinition>): Promise<void> => {
      if (await add(part, { columns: [...earlier, { ...column, ...use }] })) column = { ...column, ...use };
    };
    for (const use of uses) await addUse(use);
    for (const summary of summaries) await addUse({ summaries: [...column.summaries, summary] });
  }
  for (const filter of all.filters)
    await add({ name: `Filter "${filter.name}"` }, { filters: [...sound.filters, filter] });
  for (const sort of all.defaultSort)
    if (!broken.has(sort.id)) await add(wholeTable, { defaultSort: [...sound.defaultSort, sort] });
  for (const action of all.actions)
    await add({ name: `Action "${action.name}"` }, { actions: [...sound.actions, action] });
  await add({ name: 'checkboxes()' }, { checkboxes: all.checkboxes });
  return openWith(call, sound);
}

function forEveryone<Options extends { visible?: unknown }>({ visible: _, ...options }: Options): Options {
  return options as Options;
}
