import type { Run } from '../../dialect.ts';
import { type Sql, sql } from '../../fragment.ts';
import type { CatalogueColumn, Family, StoredType, TableName } from '../../model/stored-type.ts';
import { typeNamed } from '../../model/stored-type.ts';
import { anyOf } from '../fold-variants.ts';
import { identifier } from './contents.ts';

/** SQLite takes any name for a type. The last five are its own rules for what it makes of one. */
const families: readonly (readonly [RegExp, Family])[] = [
  [/^(numeric|decimal|money)\b/, 'decimal'],
  [/^bool(ean)?$/, 'integer'],
  [/^(datetime|timestamp)/, 'dateTime'],
  [/^date$/, 'date'],
  [/^time\b/, 'time'],
  [/^interval\b/, 'duration'],
  [/^jsonb?$/, 'json'],
  [/big ?int|int8/, 'bigint'],
  [/int/, 'integer'],
  [/char|clob|text/, 'text'],
  [/blob|binary|bytea/, 'bytes'],
  [/real|floa|doub/, 'float'],
];

export function sqliteType(declared: string): StoredType {
  const type = typeNamed(declared, families, 'text');
  // It keeps all the digits that it is given.
  return type.family === 'dateTime' ? { ...type, scale: undefined } : type;
}

/** Whether it stores a number as text. */
export function hasTextAffinity({ name }: StoredType): boolean {
  return /char|clob|text/.test(name) && !name.includes('int');
}

export async function sqliteCatalogue(
  tables: readonly TableName[],
  literal: (value: unknown) => Sql,
  run: Run,
): Promise<CatalogueColumn[]> {
  const columns: CatalogueColumn[] = [];
  for (const { schema, table } of tables) {
    const statement = sql`
      select name, type, \`notnull\` or pk as is_required,
        name collate nocase in (select \`from\` from pragma_foreign_key_list(${literal(table)}, ${literal(schema ?? 'main')})) as is_foreign_key,
        (select sql from ${identifier(schema ?? 'main')}.sqlite_master where name = ${literal(table)} collate nocase) as written
      from pragma_table_xinfo(${literal(table)}, ${literal(schema ?? 'main')})`;
    // A broken view or a missing attachment must not keep the other tables from opening.
    const rows = await run(statement).catch((error) => (error?.code === 'SQLITE_ERROR' ? [] : Promise.reject(error)));
    const created = String(rows[0]?.written);
    const collations = rows.map(({ name }) => collationOf(String(name), created));
    const areAllFound =
      /^create table/i.test(created) && (created.match(/collate/gi)?.length ?? 0) === collations.filter(Boolean).length;
    for (const [index, { name, type, is_required: isRequired, is_foreign_key: isForeignKey }] of rows.entries()) {
      const stored = sqliteType(String(type));
      columns.push({
        ...stored,
        collation: collations[index],
        comparesBytes: areAllFound && !collations[index] && hasTextAffinity(stored),
        origin: { schema, table, column: String(name), isNullable: !isRequired, isForeignKey: Boolean(isForeignKey) },
      });
    }
  }
  return columns;
}

/** No pragma tells it. */
function collationOf(column: string, createTable: string): string | undefined {
  const name = anyOf([column]);
  return new RegExp(
    `[(,]\\s*["'\`[]?${name}["'\`\\]]?\\s(?:[^,()]|\\([^()]*\\))*?\\bcollate\\s+["'\`]?(\\w+)`,
    'i',
  ).exec(createTable)?.[1];
}
