import { nothing, type Sql, sql, trusted } from '../../fragment.ts';
import type { CatalogueOrigin } from '../../model/stored-type.ts';
import { identifierWriter, singleQuoted } from '../standard-sql.ts';
import type { NativeSqlite } from './functions.ts';
/**
 * Any column of SQLite's can hold any value. An expression can cope with all of them, but cannot use an index. So an
 * indexed column is asked what it really holds, and the answer is kept until the database changes.
 */
export class ColumnContents {
  #connection: NativeSqlite | undefined;
  #statements = new Map<string, { get(): unknown }>();
  #answers = new WeakMap<CatalogueOrigin, Map<string, unknown>>();
  /** The versions of the file that the answers are about, and those that this request has found. */
  #answered: readonly unknown[] = [];
  #ofOthers: readonly unknown[] | undefined;

  /** For each request, since another process may have written. */
  refresh(connection: NativeSqlite): void {
    if (connection !== this.#connection) [this.#statements, this.#answered] = [new Map(), []];
    this.#connection = connection;
    this.#ofOthers = undefined;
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
      this.#ofOthers ??= [this.#value('pragma data_version'), this.#value('pragma schema_version')];
      const versions = [...this.#ofOthers, this.#value('select total_changes()')];
      if (versions.some((version, index) => version !== this.#answered[index])) {
        // A rollback would undo what is seen here, and leave the versions as they are.
        if (connection.inTransaction ?? connection.isTransaction) {
          const { text } = write();
          return question === INDEXED || this.#isQuick(text) ? this.#value(text) : undefined;
        }
        [this.#answers, this.#answered] = [new WeakMap(), versions];
      }
      const answers = this.#answers.get(origin) ?? new Map();
      if (!answers.has(question)) this.#answers.set(origin, answers.set(question, this.#value(write().text)));
      return answers.get(question);
    } catch {
      // The file is locked, or the table is gone. The statement itself will say so.
      return undefined;
    }
  }

  /** Whether an index answers it at once. */
  #isQuick(text: string): boolean {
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
