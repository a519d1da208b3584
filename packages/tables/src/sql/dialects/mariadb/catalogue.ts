import type { Run } from '../../dialect.ts';
import { joinSql, type Sql, sql } from '../../fragment.ts';
import type { CatalogueColumn, Family, StoredType, TableName } from '../../model/stored-type.ts';
import { typeNamed } from '../../model/stored-type.ts';

const families: readonly (readonly [RegExp, Family])[] = [
  [/^((var)?char|(tiny|medium|long)?text)\b/, 'text'],
  [/^(enum|set)\b/, 'enum'],
  [/^uuid$/, 'uuid'],
  [/^((tiny|small|medium)?int(eger)?|year|bool(ean)?)\b/, 'integer'],
  [/^(bigint|bit)\b/, 'bigint'],
  [/^(numeric|decimal)\b/, 'decimal'],
  [/^(real|float|double)\b/, 'float'],
  [/^date$/, 'date'],
  [/^(datetime|timestamp)\b/, 'dateTime'],
  [/^time\b/, 'time'],
  [/^((var)?binary|(tiny|medium|long)?blob)\b/, 'bytes'],
  // The driver makes objects of these.
  [/^(json|geometry(collection)?|(multi)?(point|linestring|polygon))$/, 'json'],
  [/^inet[46]$/, 'ordered'],
];

export function mariadbType(declared: string): StoredType {
  const type = typeNamed(declared, families, 'text');
  if (type.family === 'dateTime') return { ...type, scale: type.scale ?? 0 };
  if (type.family !== 'enum') return type;
  const labels = Array.from(declared.matchAll(/'((?:[^']|'')*)'/g), ([, label = '']) =>
    label.replaceAll("''", "'").replaceAll('\\\\', '\\'),
  );
  return { family: 'enum', name: type.name, labels: type.name.startsWith('enum') ? labels : undefined };
}

/** MariaDB opens the tables of every database unless it is asked for one by name. */
export async function mariadbCatalogue(
  tables: readonly TableName[],
  literal: (value: unknown) => Sql,
  run: Run,
): Promise<CatalogueColumn[]> {
  const columns: CatalogueColumn[] = [];
  for (const [schema, inSchema] of Map.groupBy(tables, (one) => one.schema)) {
    const names = joinSql(inSchema.map(({ table }) => literal(table)));
    const wanted = sql`table_schema = ${schema ? literal(schema) : sql`database()`} and table_name in (${names})`;
    const keys = await run(sql`
      select table_name as owner, column_name as name from information_schema.key_column_usage
      where ${wanted} and referenced_table_name is not null`);
    const rows = await run(sql`
      select table_name as owner, column_name as name, column_type as type, is_nullable as nullable,
        character_maximum_length as letters, character_set_name as repertoire, collation_name as sorting
      from information_schema.columns where ${wanted}`);
    for (const { owner, name, type, nullable, letters, repertoire, sorting } of rows) {
      const isForeignKey = keys.some((key) => key.owner === owner && key.name === name);
      columns.push({
        ...mariadbType(String(type)),
        length: letters === null ? undefined : Number(letters),
        characterSet: (repertoire as string | null) ?? undefined,
        collation: (sorting as string | null) ?? undefined,
        origin: { schema, table: String(owner), column: String(name), isNullable: nullable === 'YES', isForeignKey },
      });
    }
  }
  return columns;
}
