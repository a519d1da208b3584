import { TRPCError } from '@trpc/server';
import type { ExportColumn } from '../../definition/export-format.ts';
import { badRequest, quoted } from '../../errors/bad-request.ts';
import type { AnyRow, ExportScope } from '../../protocol/index.ts';
import { and, not } from '../../query/condition.ts';
import { amongKeys, checkKeys } from '../../request/check-selection.ts';
import { type CheckedState, checkState, checkWholeState, refuseIgnored } from '../../request/check-state.ts';
import type { ResolvedColumn } from '../../request/columns/resolve-column.ts';
import { rowMapper } from '../../request/map-rows.ts';
import { offeredFormats } from '../../request/offers.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { readAll } from '../../request/read-all.ts';
import { readWindow } from '../page/read-page.ts';
import { checkLabels } from './check-labels.ts';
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
  const state = { ...whole, where: and([whole.where, ...chosen, ...except]) };
  const { fileName } = table.definition.export;
  const named = typeof fileName === 'function' ? fileName(table.ctx as never) : fileName;
  return {
    fileName: `${named ?? `${table.name}-${new Clock(state.timeZone).day(new Date())}`}.${extension}`,
    contentType: format.contentType,
    async start() {
      const chunks = valueChunks(table, columns, state, scope.rows === 'page');
      const first = await chunks.next();
      async function* all(): AsyncGenerator<unknown[][]> {
        if (!first.done) yield first.value;
        yield* chunks;
      }
      const file = {
        name: table.name,
        columns: columns.map((column) => exportColumn(column, labels)),
        timeZone: state.timeZone,
      };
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

function exportColumn(
  { description: { name, label, kinds, choices } }: ResolvedColumn,
  labels: ReadonlyMap<string, string>,
): ExportColumn {
  const translated = (text: string): string => labels.get(text) ?? text;
  return {
    name,
    label: translated(label),
    kinds,
    choices: choices?.map((choice) => ({ ...choice, label: translated(choice.label) })),
  };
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
