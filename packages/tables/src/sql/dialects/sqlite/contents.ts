import { nothing, type Sql, sql, trusted } from '../../fragment.ts';
import type { CatalogueOrigin } from '../../model/stored-type.ts';
import { unlessAborted } from '../../unless-aborted.ts';
import { identifierWriter, singleQuoted } from '../standard-sql.ts';
import type { NativeSqlite } from './functions.ts';
import type { Scanner } from './scans.ts';
import { Scans } from './scans.ts';

/** By column and question. One that a reader is still looking for is a promise, which never rejects. */
type Answers = WeakMap<CatalogueOrigin, Map<string, unknown>>;

/**
 * Any column of SQLite's can hold any value. An expression can cope with all of them, but cannot use an index. So an
 * indexed column is asked what it really holds, and the answer is kept until the database changes.
 */
export class ColumnContents {
  #connection: NativeSqlite | undefined;
  #statements = new Map<string, { get(): unknown }>();
  #answers: Answers = new WeakMap();
  /** The versions of the file that the answers are about, and those that this request has found. */
  #answered: readonly unknown[] = [];
  #ofOthers: readonly unknown[] | undefined;
  #scans: Scans | undefined;
  /** The answers that a request has waited for. If each write voided them, it might never get one. */
  readonly #kept = new WeakMap<object, Answers>();
  /** The questions whose scans have failed. The next request asks them again. */
  readonly #failed: [answers: Map<string, unknown>, question: string][] = [];
  /** During a call of `write` by `settled`. */
  #writing: { answers: Answers | undefined; awaited: Promise<unknown>[] } | undefined;

  /** For each request, since another process may have written. With a scanner, no scan runs in the server's thread. */
  refresh(connection: NativeSqlite, scanner?: Scanner): void {
    if (connection !== this.#connection)
      [this.#statements, this.#answered, this.#scans] = [new Map(), [], scanner && new Scans(scanner)];
    this.#connection = connection;
    this.#ofOthers = undefined;
    for (const [answers, question] of this.#failed.splice(0)) answers.delete(question);
  }

  /** Calls `write` until it has asked nothing that a reader is still looking for. */
  async settled<Written>(request: object, write: () => Written, signal: AbortSignal | undefined): Promise<Written> {
    for (;;) {
      const awaited: Promise<unknown>[] = [];
      this.#writing = { answers: this.#kept.get(request), awaited };
      try {
        const written = write();
        if (awaited.length === 0) return written;
        this.#kept.set(request, this.#writing.answers ?? this.#answers);
      } finally {
        this.#writing = undefined;
      }
      await unlessAborted(Promise.all(awaited), signal);
    }
  }

  /** Whether the column has an index, as a view's may behind it, and no value for which `isOdd` is true. */
  isIndexedWithout(origin: CatalogueOrigin | undefined, isOdd: (value: Sql) => Sql): boolean {
    if (!origin || this.#ask(origin, INDEXED, () => indexedSql(origin)) !== 1) return false;
    return this.first(origin, isOdd) === null;
  }

  /** A value that passes the test: `null` if there is none, and `undefined` if that cannot be known now. */
  first(origin: CatalogueOrigin, test: (value: Sql) => Sql): unknown {
    return this.#ask(origin, test(nothing).id, () => {
      const { schema = 'main', table, column } = origin;
      const value = identifier(column);
      return sql`select ${value} as v from ${identifier(schema)}.${identifier(table)} where ${test(value)} limit 1`;
    });
  }

  #ask(origin: CatalogueOrigin, question: string, write: () => Sql): unknown {
    const connection = this.#connection;
    if (!connection) return undefined;
    try {
      const all = this.#writing?.answers ?? this.#currentAnswers();
      const isInTransaction = connection.inTransaction ?? connection.isTransaction;
      const answers = all?.get(origin) ?? new Map<string, unknown>();
      if (!answers.has(question)) {
        const { text } = write();
        // A transaction's own statements run in the server's thread anyway, and readers would have to wait for its end.
        const scans = isInTransaction && !this.#writing ? undefined : this.#scans;
        if ((all && !scans) || question === INDEXED || this.#isQuick(question, text)) {
          // A rollback would undo what is seen here, and leave the versions as they are.
          if (isInTransaction && all !== this.#currentAnswers()) return this.#value(text);
          answers.set(question, this.#value(text));
        } else if (all && scans) {
          const scan = scans.firstValue(text).then((value) => {
            answers.set(question, value);
            if (value === undefined) this.#failed.push([answers, question]);
          });
          answers.set(question, scan);
        }
        all?.set(origin, answers);
      }
      const answer = answers.get(question);
      if (!(answer instanceof Promise)) return answer;
      this.#writing?.awaited.push(answer);
      return undefined;
    } catch {
      // The file is locked, or the table is gone. The statement itself will say so.
      return undefined;
    }
  }

  /** `undefined` within a transaction that has written. */
  #currentAnswers(): Answers | undefined {
    this.#ofOthers ??= [this.#value('pragma data_version'), this.#value('pragma schema_version')];
    const versions = [...this.#ofOthers, this.#value('select total_changes()')];
    if (versions.some((version, index) => version !== this.#answered[index])) {
      if (this.#connection?.inTransaction ?? this.#connection?.isTransaction) return undefined;
      [this.#answers, this.#answered] = [new WeakMap(), versions];
    }
    return this.#answers;
  }

  /** Whether an index answers it at once. */
  #isQuick(question: string, text: string): boolean {
    // A function or a pattern is tried on every entry of the range that the index has found.
    if (this.#scans && /\(|\bglob\b/.test(question)) return false;
    const steps = this.#connection?.prepare(`explain query plan ${text}`).all() as { detail: string }[];
    return !steps.some(({ detail }) => detail.startsWith('SCAN'));
  }

  /** The first value of the first row, else `null`. */
  #value(text: string): unknown {
    const statement = this.#statements.get(text) ?? (this.#connection as NativeSqlite).prepare(text);
    this.#statements.set(text, statement);
    return Object.values(statement.get() ?? {})[0] ?? null;
  }
}

const INDEXED = 'indexed';

function indexedSql({ schema = 'main', table, column }: CatalogueOrigin): Sql {
  const quote = (text: string): Sql => trusted(singleQuoted(text));
  const [inSchema, name, wanted] = [quote(schema), quote(table), quote(column)];
  return sql`
    select 1 from pragma_table_info(${name}, ${inSchema}) where pk and name = ${wanted} union all
    select 1 from pragma_index_list(${name}, ${inSchema}) as list, pragma_index_info(list.name, ${inSchema}) as part
    where part.name = ${wanted} union all
    select 1 from ${identifier(schema)}.sqlite_master where type = 'view' and name = ${name} collate nocase`;
}

/** In double quotes, the name of a column that does not exist would be read as text. */
export const identifier: (name: string) => Sql = identifierWriter('`');
