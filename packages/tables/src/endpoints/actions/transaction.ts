import type { OpenSource, SourceTransaction } from '../../query/source.ts';
import { guardSource } from '../../request/guard-source.ts';
import type { OpenTable } from '../../request/open-table.ts';

interface Transaction extends Pick<SourceTransaction, 'lock' | 'settle'> {
  /** What callbacks get to write with: `{ em }` or `{ tx }`. */
  readonly handle: object;
  flush(): Promise<void>;
}

type Work<Result> = (table: OpenTable, transaction: Transaction) => Promise<Result>;

/** Runs `work` with the table as it is inside a transaction. A source without transactions is used as it is. */
export function inTransaction<Result>(table: OpenTable, work: Work<Result>): Promise<Result> {
  const { source, definition, ctx } = table;
  if (!source.transaction)
    return work(table, {
      handle: { [definition.orm.handleName]: undefined },
      settle: async () => undefined,
      flush: async () => undefined,
    });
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
        handle: { [definition.orm.handleName]: transaction.em },
        settle: () => transaction.settle(),
        flush: (transaction.source as OpenSource).flush ?? (() => transaction.settle()),
        lock: transaction.lock?.bind(transaction),
      },
    );
  });
}
