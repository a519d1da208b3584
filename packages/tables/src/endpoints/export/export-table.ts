import { TRPCError } from '@trpc/server';
import { badRequest, quoted } from '../../errors/bad-request.ts';
import type { AnyRow, ExportScope } from '../../protocol/index.ts';
import { and, not } from '../../query/condition.ts';
import { amongKeys, checkKeys } from '../../request/check-keys.ts';
import { type CheckedState, checkState, checkWholeState, refuseIgnored } from '../../request/check-state.ts';
import type { ResolvedColumn } from '../../request/columns/resolve-column.ts';
import { checkGroupChoice } from '../../request/groups/chosen-groups.ts';
import { rowMapper } from '../../request/map-rows.ts';
import { offeredFormats } from '../../request/offers.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { readAll } from '../../request/read-all.ts';
import { readWindow } from '../page/read-page.ts';
import { checkLabels } from './check-labels.ts';
import type { ExportContent } from './export-content.ts';
import { exportColumn } from './export-content.ts';
import { groupsContent } from './export-groups.ts';
import { Clock } from './formats/clock.ts';

const MAX_COLUMNS = 1000;

export interface ExportHead {
  readonly fileName: string;
  readonly contentType: string;
}

/** An export that has been checked, and has read nothing yet. */
export interface PlannedExport extends ExportHead {
  /** Reads the first rows, so that most failures come before the first byte, and gives the file's parts. */
  start(): Promise<AsyncIterable<string | Uint8Array>>;
}

export async function planExport(table: OpenTable, extension: string, scope: ExportScope): Promise<PlannedExport> {
  const formats = await offeredFormats(table);
  if (formats.length === 0) throw new TRPCError({ code: 'FORBIDDEN', message: 'You may not export this table.' });
  const format = formats.find((one) => one.extension === extension);
  if (!format)
    throw badRequest('format', `${quoted(extension)} is not one of ${formats.map((one) => one.extension).join(', ')}.`);
  const columns = chosenColumns(table, scope.columns);
  const labels = checkLabels(scope.labels);
  const whole =
    scope.rows === 'page' ? refuseIgnored(checkState(table, table.input)) : checkWholeState(table, table.input);
  const chosen = scope.keys ? [amongKeys(table, checkKeys(table, scope.keys, 'key'))] : [];
  const except = scope.except?.length ? [not(amongKeys(table, checkKeys(table, scope.except, 'except')))] : [];
  const state = {
    ...whole,
    where: and([whole.where, ...chosen, ...except, checkGroupChoice(table, scope, '', whole.timeZone)]),
  };
  const content: ExportContent =
    scope.rows === 'groups'
      ? groupsContent(table, state, columns, labels)
      : {
          columns: columns.map((column) => exportColumn(column, labels)),
          chunks: () => valueChunks(table, columns, state, scope.rows === 'page'),
        };
  const { fileName } = table.definition.export;
  const named = typeof fileName === 'function' ? fileName(table.ctx as never) : fileName;
  return {
    fileName: `${named ?? `${table.name}-${new Clock(state.timeZone).day(new Date())}`}.${extension}`,
    contentType: format.contentType,
    async start() {
      const chunks = content.chunks();
      const first = await chunks.next();
      async function* all(): AsyncGenerator<unknown[][]> {
        if (!first.done) yield first.value;
        yield* chunks;
      }
      const file = { name: table.name, columns: content.columns, timeZone: state.timeZone };
      return (async function* () {
        try {
          yield* format.write({ ...file, chunks: all() });
        } finally {
          await chunks.return(undefined);
        }
      })();
    },
  };
}

function chosenColumns(table: OpenTable, names: readonly string[] | undefined): ResolvedColumn[] {
  const most = Math.max(MAX_COLUMNS, table.columns.length);
  if (names && names.length > most) throw badRequest('columns', `it has at most ${most} names.`);
  const drawable = table.columns.filter(({ description }) => description.visibility !== 'hidden');
  const shown = names
    ? [...new Set(names)].map((name) => {
        const column =
          drawable.find(({ description }) => description.name === name) ??
          drawable.find(({ description }) => description.id === name);
        if (!column) throw badRequest('columns', `there is no column ${quoted(name)}.`);
        return column;
      })
    : drawable.filter(({ description }) => description.visibility === 'shown');
  const columns = shown.filter(({ definition }) => definition.export !== false);
  if (columns.length === 0) throw badRequest('columns', 'none of them can be exported.');
  return columns;
}

async function* valueChunks(
  table: OpenTable,
  columns: readonly ResolvedColumn[],
  state: CheckedState,
  isPage: boolean,
): AsyncGenerator<unknown[][]> {
  // An afterData hook may read any column. Without such a hook, only the file's columns are read.
  const hasHooks = table.hooks.some(({ phase }) => phase === 'afterData');
  const mapper = rowMapper(hasHooks ? table : { ...table, columns }, (projection) =>
    Object.fromEntries(
      columns.map(({ definition, description }) => [
        description.name,
        definition.export ? projection.callback(definition.export) : undefined,
      ]),
    ),
  );
  const names = columns.map(({ description }) => description.name);
  const values = (row: AnyRow): unknown[] => names.map((name) => row[name] ?? null);
  const chunks = isPage ? [(await readWindow(table, state, mapper.wanted)).rows] : readAll(table, state, mapper.wanted);
  for await (const rows of chunks) yield (await mapper.map(rows)).map(values);
}
