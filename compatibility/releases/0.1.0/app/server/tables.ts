import {
  actionKinds,
  columnKinds,
  createTables,
  filterKinds,
  mikroOrmViewStore,
  type Table,
  type Tables,
} from '@rowcall/tables';
import { signedIn } from './trpc.ts';

export const reported: string[] = [];

export const base = createTables({
  procedure: signedIn,
  em: (ctx) => ctx.em,
  usePrimary: (ctx) => ctx.user.mayChange,
  onError: (error, table) => reported.push(`${table.name}: ${error}`),
});

export const tables = base
  .use(({ ctx, next }) => next({ ctx: { tenant: ctx.user.tenant } }))
  .count('auto')
  .pageSize(20)
  .timeZone('Europe/Paris')
  .timeLimit(20_000)
  .limits({ pageSize: 200 })
  .csrf((ctx) => ({ name: '_token', value: `token-of-${ctx.user.name}` }))
  .export({ authorize: async (ctx) => ctx.user.mayChange })
  .views({ owner: (ctx) => ctx.user.name, store: (ctx) => mikroOrmViewStore(ctx.em) })
  .extendColumns(columnKinds.text, {
    defaults: { trim: false },
    build: (column, { trim }) =>
      trim ? column.adjust((value) => (typeof value === 'string' ? value.trim() : value)) : column,
  })
  .extendFilters(filterKinds.text, {
    defaults: { loose: false },
    build: (filter, { loose }) => (loose ? { ...filter, trim: true, unaccent: true } : filter),
  })
  .extendActions(actionKinds.action, {
    defaults: { tooltip: '' },
    build: (action, { tooltip }) =>
      tooltip ? { ...action, attributes: { ...action.attributes, title: tooltip } } : action,
  })
  .beforeQuery(({ query, ctx }) => query.where({ tenant: ctx.tenant }))
  .afterData(({ rows, table, ctx }) => {
    ctx.log.push(`${table.name}: ${rows.length}`);
  });

// The release exports no constraint for `Table` and `Tables`, so a generic function takes it from a table.
type Types = Parameters<typeof base.mount>[0][string]['~table'];

export function uncounted<T extends Types>(table: Table<T>): Table<T> {
  return table.count('none');
}

export function inTokyo<T extends Types>(all: Tables<T>): Tables<T> {
  return all.timeZone('Asia/Tokyo');
}
