import type { AnyRow } from '../protocol/index.ts';
import type { DraftOf, HookOptions } from './hooks.ts';
import type { HasTableTypes, Tables } from './table.ts';
import type { RowOf, TableTypes } from './table-types.ts';

type TypesOf<Builder> = Builder extends HasTableTypes
  ? Builder['~table']
  : Builder extends Tables<infer T extends TableTypes>
    ? T
    : never;

/**
 * What a `beforeQuery` hook gets. `Builder` is `typeof tables` for a global hook, or the type of one table.
 *
 * @example
 * export const ownRows = ({ query, ctx }: BeforeQueryOptions<typeof tables>) => query.where({ tenant: ctx.tenant });
 */
export type BeforeQueryOptions<Builder> = HookOptions<TypesOf<Builder>> & { query: DraftOf<TypesOf<Builder>> };

/**
 * What an `afterData` hook gets. `Builder` is `typeof tables` for a global hook, or the type of one table.
 *
 * @example
 * export const withUrl = ({ rows }: AfterDataOptions<typeof servers>) =>
 *   rows.map((row) => ({ ...row, url: `https://${row.name}.example` }));
 */
export type AfterDataOptions<Builder> = HookOptions<TypesOf<Builder>> & {
  rows: (Builder extends HasTableTypes ? RowOf<Builder['~table']> : AnyRow)[];
};
