import type { Run, ViewLocks } from './dialect.ts';
import type { Sql } from './fragment.ts';
import type { TableModel } from './model/model.ts';

/** A refusal is not kept, since it may be one of a single request's rights. */
const lockable = new WeakSet<TableModel>();

/** One transaction's lock on a whole view, which it takes if the database cannot lock the view's rows. */
export class ViewLock {
  #name: string | undefined;
  readonly #locks: ViewLocks | undefined;

  constructor(locks: ViewLocks | undefined) {
    this.#locks = locks;
  }

  /** Whether it stands in for the locks of rows. */
  get isTaken(): boolean {
    return this.#name !== undefined;
  }

  /** For when the transaction has ended. */
  get release(): Sql | undefined {
    return this.#name === undefined ? undefined : this.#locks?.unlock?.(this.#name);
  }

  /** The database is asked about every table, since an entity need not say that it is a view. */
  async takeIfNeeded(table: TableModel, schema: string | undefined, quoted: Sql, run: Run): Promise<void> {
    if (!this.#locks || this.isTaken || lockable.has(table)) return;
    if (table.view !== 'virtual' && (await this.#locks.canLockRows({ name: table.name, schema, quoted }, run))) {
      lockable.add(table);
      return;
    }
    this.#name = [schema, table.name].join('.');
    await this.#locks.lock(this.#name, run);
  }
}
