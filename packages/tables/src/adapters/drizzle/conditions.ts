import {
  Column,
  sql as drizzleSql,
  is,
  isSQLWrapper,
  Param,
  Placeholder,
  SQL,
  type SQLWrapper,
  StringChunk,
} from 'drizzle-orm';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { Dialect } from '../../sql/dialect.ts';
import type { OrmCondition } from '../../sql/executor.ts';
import { joinSql, nothing, type Sql, sql, trusted } from '../../sql/fragment.ts';
import { comparesExactly } from '../../sql/planner/plain-columns.ts';
import { columnName, type DrizzleDatabase } from './drizzle-internals.ts';
import type { DrizzleModel } from './model/drizzle-model.ts';

export interface Writer {
  readonly db: Pick<DrizzleDatabase, 'dialect'>;
  readonly dialect: Dialect;
}

/** What Drizzle's own operators write between columns and values. */
const OPERATORS = /^(\s|[(),=<>!]|@>|<@|&&|\b(and|or|not|in|is|null|between|like|ilike|true|false)\b)*$/;

function chunksOf(chunk: unknown): unknown[] {
  if (is(chunk, SQL)) return chunk.queryChunks.flatMap(chunksOf);
  return is(chunk, StringChunk) && chunk.value.join('') === '' ? [] : [chunk];
}

function textOf(chunk: unknown): string | undefined {
  return is(chunk, StringChunk) ? chunk.value.join('') : undefined;
}

/** The property of a column of this very table. An alias of the table has columns of its own. */
function propertyOf({ config }: DrizzleModel, chunk: unknown): string | undefined {
  return is(chunk, Column) ? [...config.columns].find(([, column]) => column === chunk)?.[0] : undefined;
}

/** The property that a condition tests, if all it asks is that the column is NULL, or equals a value. */
function fixedProperty(
  table: DrizzleModel,
  chunks: readonly unknown[],
): { property: string; to: Param | null } | undefined {
  const [column, operator, value, ...more] = chunks;
  const property = propertyOf(table, column);
  if (property === undefined || more.length > 0) return undefined;
  if (textOf(operator) === ' is null' && value === undefined) return { property, to: null };
  return textOf(operator) === ' = ' && is(value, Param) ? { property, to: value } : undefined;
}

/** The conditions that Drizzle's `and()` has joined. */
function conjunctsOf(condition: SQL): SQL[] {
  const [open, joined, close, ...more] = condition.queryChunks;
  if (is(open, SQL) && joined === undefined) return conjunctsOf(open);
  if (textOf(open) !== '(' || textOf(close) !== ')' || more.length > 0 || !is(joined, SQL)) return [condition];
  const parts = joined.queryChunks;
  // Drizzle puts no brackets around the app's own `a or b`. Taken by itself, such a part can only narrow the rows.
  const isJoined =
    parts.length > 1 && parts.every((part, index) => (index % 2 ? textOf(part) === ' and ' : is(part, SQL)));
  return isJoined ? parts.filter((part) => is(part, SQL)).flatMap(conjunctsOf) : [condition];
}

/**
 * Splits one of Drizzle's conditions into those that must all pass. One that fixes a column comes as a plain object, so that the
 * planner and `explain` can use it. `undefined` if it is not Drizzle's.
 */
export function partsOf(table: DrizzleModel, where: unknown): ({ plain: object } | { native: object })[] | undefined {
  if (!isSQLWrapper(where)) return undefined;
  const condition = is(where, SQL) ? where : drizzleSql`${where}`;
  return conjunctsOf(condition).map((part) => {
    const fixed = fixedProperty(table, chunksOf(part));
    const model = fixed && table.members.get(fixed.property);
    if (!fixed || model?.kind !== 'column' || model.info.isUntyped || model.list) return { native: part };
    const { property, to } = fixed;
    if (to === null) return { plain: { [property]: null } };
    const isPlain = ['string', 'number', 'bigint', 'boolean'].includes(typeof to.value);
    // Where the database takes other texts for equal, the condition must go on doing so.
    const isExact =
      !model.conversion && model.stored && (comparesExactly(model.stored) || model.stored.family === 'boolean');
    return isPlain && isExact ? { plain: { [property]: to.value } } : { native: part };
  });
}

export function compileCondition(writer: Writer, table: DrizzleModel, where: object): OrmCondition {
  if (!isSQLWrapper(where)) {
    throw new DefinitionError(
      `Rowcall cannot apply the object's condition on "${Object.keys(where).join('", "')}" to ${table.label}. Write it with Drizzle's operators.`,
    );
  }
  const { identifier } = writer.dialect;
  const chunks = chunksOf(where.getSQL());
  const isValue = (chunk: unknown): boolean =>
    Array.isArray(chunk) ? chunk.every(isValue) : is(chunk, Param) && !isSQLWrapper(chunk.value);
  // Renaming the columns inside a subquery could turn it into a test that every row passes.
  const isFlat = chunks.every(
    (chunk) => propertyOf(table, chunk) !== undefined || isValue(chunk) || OPERATORS.test(textOf(chunk) ?? '?'),
  );
  const keys = table.viewColumns ? sql`*` : joinSql(table.keyColumns.map(identifier));
  const fixed = fixedProperty(table, chunks);
  return {
    fixes: fixed?.to && isValue(fixed.to) ? fixed.property : undefined,
    keys: sql`select ${keys} from ${written(writer, table.from)} where ${written(writer, where)}`,
    test(alias) {
      if (!isFlat) return undefined;
      const parts = chunks.map((chunk) => {
        const property = propertyOf(table, chunk);
        return property === undefined
          ? written(writer, new SQL([chunk as SQLWrapper]))
          : sql`${trusted(alias)}.${identifier(table.columnOf(property))}`;
      });
      return sql`(${joinSql(parts, nothing)})`;
    },
  };
}

/** Has Drizzle write the SQL, and fills its parameters in with the dialect's own literals. */
function written({ db, dialect }: Writer, part: SQLWrapper): Sql {
  const { sql: text, params } = new SQL([part]).toQuery({
    casing: { getColumnCasing: (column: Column) => columnName(db.dialect, column) } as never,
    escapeName: (name) => dialect.identifier(name).text,
    escapeParam: () => '\0',
    escapeString: (value) => db.dialect.escapeString(value),
  });
  const values = params.map((value) => {
    // A tenant that is missing from the context must not come to mean "any tenant", or "no tenant".
    if (value === undefined)
      throw new DefinitionError('A condition has a value that is undefined. For NULL, use isNull().');
    if (is(value, Placeholder) || (is(value, Param) && is(value.value, Placeholder)))
      throw new DefinitionError('A condition cannot have a placeholder. Give its value.');
    return dialect.literal(value);
  });
  return joinSql(
    text.split('\0').flatMap((piece, index) => [trusted(piece), values[index] ?? nothing]),
    nothing,
  );
}
