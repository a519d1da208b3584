import type { OpenSource, SourceTransaction } from '../../query/source.ts';
import { guardSource } from '../../request/guard-source.ts';
import type { OpenTable } from '../../request/open-table.ts';

type Work<Result> = (
  table: OpenTable,
  transaction: Omit<SourceTransaction, 'source'> & { flush(): Promise<void> },
) => Promise<Result>;

/** Runs `work` with the table as it is inside a transaction. A source without transactions is used as it is. */
export function inTransaction<Result>(table: OpenTable, work: Work<Result>): Promise<Result> {
  const { source, definition, ctx } = table;
  if (!source.transaction) return work(table, { settle: async () => undefined, flush: async () => undefined });
  return source.transaction((transaction) => {
    // Changes made through `ctx.em` must be part of the transaction too.
    const outer = transaction.em && definition.orm.handleOf(ctx);
    const replaced = Object.entries(ctx).flatMap(([name, value]) =>
      outer && value === outer ? [[name, transaction.em]] : [],
    );
    const inner = { ...ctx, ...Object.fromEntries(replaced) };
    return work(
      { ...table, ctx: inner, source: guardSource(transaction.source, table) },
      {
        em: transaction.em,
        settle: () => transaction.settle(),
        flush: (transaction.source as OpenSource).flush ?? (() => transaction.settle()),
        lock: transaction.lock?.bind(transaction),
      },
    );
  });
}
