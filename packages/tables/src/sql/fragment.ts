/** Stands on both sides of a value in a fragment's text. No database accepts it in a statement. */
const MARK = '\0';

const LIST_SEPARATOR = ', ';

/**
 * A piece of SQL. It knows which of its parts are values, so that they can be kept out of logs. Text becomes one only
 * through `trusted` or a dialect's `literal`, and one cannot be put into a string by accident.
 */
export class Sql {
  /** Equal for equal fragments. It is no statement: use `text` or `pieces`. */
  readonly id: string;
  /** Keeps any other object with an `id` from passing for one. */
  declare private readonly isFragment: true;

  /** For this file alone. */
  constructor(marked: string, key: typeof ownKey) {
    if (key !== ownKey) throw new TypeError('Make a fragment with sql`…`.');
    this.id = marked;
  }

  /** With its values. */
  get text(): string {
    return this.id.replaceAll(MARK, '');
  }

  /** SQL and values in turn, starting with SQL. A list of values counts as one. */
  get pieces(): string[] {
    const pieces: string[] = [];
    const split = this.id.split(MARK);
    for (let index = 0; index < split.length; index++) {
      const piece = split[index] as string;
      const isInList = index % 2 === 0 && index > 0 && index + 1 < split.length && piece === LIST_SEPARATOR;
      if (isInList) pieces[pieces.length - 1] += piece + split[++index];
      else pieces.push(piece);
    }
    return pieces;
  }

  /** Passes the text through code that works on strings. If it held a value, the whole result counts as one. */
  rewritten(rewrite: (text: string) => string): Sql {
    const text = rewrite(this.text);
    return this.id.includes(MARK) ? quotedValue(text) : trusted(text);
  }

  toString(): never {
    throw new TypeError('A SQL fragment was put into a string. Put it into sql`…`.');
  }
}

const ownKey: unique symbol = Symbol('fragment');

/** Composes fragments. A number must be a count, such as a limit; any other value needs a dialect's `literal`. */
export function sql(texts: TemplateStringsArray, ...parts: readonly (Sql | number)[]): Sql {
  let marked = texts[0] as string;
  for (let index = 0; index < parts.length; index++) marked += idOf(parts[index]) + texts[index + 1];
  return new Sql(marked, ownKey);
}

function idOf(part: unknown): string {
  if (part instanceof Sql) return part.id;
  if (Number.isSafeInteger(part) && (part as number) >= 0) return String(part);
  throw new TypeError('Only fragments and whole numbers from 0 can be put into sql`…`.');
}

/** SQL that Rowcall, the ORM or the app's developer wrote. Never anything from a request. */
export function trusted(text: string): Sql {
  return new Sql(checked(text), ownKey);
}

/** A value that has been written as a literal. Only dialects, codecs and adapters call this. */
export function quotedValue(literal: string): Sql {
  return new Sql(MARK + checked(literal) + MARK, ownKey);
}

function checked(text: string): string {
  if (text.includes(MARK)) throw new TypeError('SQL cannot hold a NUL character.');
  return text;
}

export function joinSql(parts: readonly Sql[], separator: Sql = comma): Sql {
  return new Sql(parts.map(idOf).join(separator.id), ownKey);
}

const comma = trusted(LIST_SEPARATOR);

export const nothing: Sql = sql``;
export const everyRow: Sql = sql`1 = 1`;
export const noRow: Sql = sql`1 = 0`;

/** Without parentheses: each test must bind at least as tightly as AND. */
export function allTests(tests: readonly Sql[]): Sql {
  return joinSql(tests, sql` and `);
}

export function anyTest(tests: readonly Sql[]): Sql {
  return tests.length > 0 ? balanced(tests, sql` or `) : noRow;
}

/** SQLite refuses an expression that is more than 1,000 levels deep, and a plain chain is as deep as it is long. */
export function balanced(tests: readonly Sql[], operator: Sql): Sql {
  if (tests.length <= 100) return sql`(${joinSql(tests, operator)})`;
  const half = tests.length >> 1;
  return sql`(${balanced(tests.slice(0, half), operator)}${operator}${balanced(tests.slice(half), operator)})`;
}

export function direction(desc: boolean): Sql {
  return desc ? sql`desc` : sql`asc`;
}
