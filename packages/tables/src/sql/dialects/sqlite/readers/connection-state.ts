import type { DriverConnection } from './driver.ts';
import { driverOf } from './driver.ts';
import { fileIdentity } from './file-identity.ts';

/** Settings that change answers, with the values that a reader has. */
const usualSettings = Object.entries({
  locking_mode: 'normal',
  reverse_unordered_selects: 0,
  full_column_names: 0,
  short_column_names: 1,
  automatic_index: 1,
  trusted_schema: 1,
});

const isRead = /^\s*(select|with|explain)\b/i;

/** What has an answer of its own on each connection. */
const ofOneConnection =
  /\b((total_)?changes|last_insert_rowid)\W{0,2}\(|\bpragma_(?!(index|table)_x?info|(index|table|foreign_key)_list)|sqlite_temp_/i;

/** Names in quotes and comments are matched as well, since an apostrophe in one starts no text. */
const quoted = /`[^`]*`|"[^"]*"|\[[^\]]*\]|--.*|\/\*[\s\S]*?\*\/|'[^']*'/g;

/** Texts do not count, or a caller could search for one to get past the time limit. */
function asksConnection(statement: string): boolean {
  if (!ofOneConnection.test(statement)) return false;
  return ofOneConnection.test(statement.replace(quoted, (part) => (part.startsWith("'") ? "''" : part)));
}

const ADDED_FUNCTIONS = 'select group_concat(name) from pragma_function_list where not builtin';

/**
 * What the ORM's connection has that a reader lacks. Most of that needs no check: a reader declines a statement with a
 * function, collation, module or attached table that it does not know. This finds what would give another answer in silence.
 */
export class ConnectionState {
  readonly #connection: DriverConnection;
  readonly #file: string;
  readonly #identity: string;
  readonly #statements = new Map<string, { all(): unknown[]; get(): unknown }>();
  /** The functions of a new connection: all their names, and those that SQLite's own extensions add. */
  readonly #standard: { names: Set<unknown>; added: string[] };
  #functions: { added: string; overridden: string | undefined } | undefined;
  #checked: { difference: string | undefined } | undefined;

  constructor(connection: DriverConnection, file: string, identity: string) {
    this.#connection = connection;
    this.#file = file;
    this.#identity = identity;
    const blank = new (driverOf(connection))(':memory:');
    const names = new Set(blank.prepare('pragma function_list').pluck().all());
    this.#standard = { names, added: String(blank.prepare(ADDED_FUNCTIONS).pluck().get()).split(',') };
    blank.close();
  }

  /** Whether a read keeps writers out. */
  get hasRollbackJournal(): boolean {
    return this.#ask('pragma journal_mode').get() !== 'wal';
  }

  /** How long a statement waits for a lock. */
  get busyTimeout(): number {
    return Number(this.#ask('pragma busy_timeout').get());
  }

  /** Finding a difference takes as long as a quick statement, so it is done only once after each call of this. */
  refresh(): void {
    this.#checked = undefined;
  }

  /** Why no statement can be left to a reader now. */
  difference(): string | undefined {
    this.#checked ??= { difference: this.#findDifference() };
    return this.#checked.difference;
  }

  /** Whether it is a read that names nothing temporary, which would hide a table of the same name. */
  isPortable(statement: string): boolean {
    if (!isRead.test(statement) || asksConnection(statement)) return false;
    const temporary = this.#ask("select name from temp.sqlite_master where type in ('table', 'view')").all();
    const text = temporary.length > 0 ? statement.toLowerCase() : '';
    // A quote in a name is spelt in more than one way.
    return !temporary.some((name) => /["'`]/.test(String(name)) || text.includes(String(name).toLowerCase()));
  }

  #findDifference(): string | undefined {
    if (fileIdentity(this.#file) !== this.#identity) return 'The file has been replaced since the ORM opened it.';
    if (typeof this.#connection.prepare('select 1').pluck().get() === 'bigint')
      return "The ORM's connection has defaultSafeIntegers().";
    const [changed] = usualSettings.find(([pragma, usual]) => this.#ask(`pragma ${pragma}`).get() !== usual) ?? [];
    if (changed) return `The ORM's connection has changed "pragma ${changed}".`;
    const added = String(this.#ask(ADDED_FUNCTIONS).get());
    if (added !== this.#functions?.added) this.#functions = { added, overridden: this.#overridden(added.split(',')) };
    const { overridden } = this.#functions;
    return overridden && `The ORM's connection has its own ${overridden}(), which a view or an index may use unseen.`;
  }

  /** `pragma case_sensitive_like` shows here too, as a `like` of the connection's own. */
  #overridden(added: readonly string[]): string | undefined {
    const count = (names: readonly string[], name: string): number => names.filter((one) => one === name).length;
    return added.find(
      (name) => this.#standard.names.has(name) && count(added, name) > count(this.#standard.added, name),
    );
  }

  #ask(text: string): { all(): unknown[]; get(): unknown } {
    const statement = this.#statements.get(text) ?? this.#connection.prepare(text).pluck();
    this.#statements.set(text, statement);
    return statement;
  }
}
