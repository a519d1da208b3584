import { DefinitionError } from '../../../errors/definition-error.ts';
import type { FieldType } from '../../../query/field.ts';
import { makeCodec } from '../../codecs/make-codec.ts';
import type { Database } from '../../database.ts';
import type { Dialect, Run } from '../../dialect.ts';
import type { Sql } from '../../fragment.ts';
import { joinSql, sql } from '../../fragment.ts';
import type { Conventions } from '../standard-sql.ts';
import {
  hexOf,
  identifierWriter,
  literalWriter,
  standardAmong,
  standardOrder,
  standardStepsBelow,
  transformerFunctions,
} from '../standard-sql.ts';
import { postgresqlCatalogue, postgresqlType } from './catalogue.ts';
import { postgresqlChunks } from './chunks.ts';
import { postgresqlCodecs, postgresqlOddValues } from './codecs.ts';
import { postgresqlPlanning } from './planning.ts';
import { postgresqlRemote } from './remote.ts';
import type { TextSettings } from './text.ts';
import { postgresqlText, textLiteral } from './text.ts';

/** The encodings that ICU does not know. */
const WITHOUT_ICU = sql`'SQL_ASCII', 'EUC_JIS_2004', 'LATIN10', 'MULE_INTERNAL', 'WIN874'`;

import { postgresqlJson } from './json.ts';
import { postgresqlViewLocks } from './view-locks.ts';

export async function openPostgresql(conventions: Conventions, run: Run): Promise<Database> {
  const [{ encoding, date_style: dateStyle, unicode } = {}] = await run(sql`
    select getdatabaseencoding() as encoding, current_setting('DateStyle') as date_style, (
      select min(collname::text) from pg_collation where collname in ('pg_c_utf8', 'und-x-icu')
        and collencoding in (-1, pg_char_to_encoding(getdatabaseencoding())) and getdatabaseencoding() not in (${WITHOUT_ICU})
    ) as unicode`);
  if (!String(dateStyle).startsWith('ISO')) {
    throw new DefinitionError(
      `PostgreSQL writes dates as "${dateStyle}", which the driver cannot read. Run: ALTER ROLE CURRENT_USER SET DateStyle = ISO;`,
    );
  }
  const settings = { encoding: String(encoding), collation: (unicode as string | null) ?? undefined };
  return { dialect: postgresqlDialect(conventions, settings), chunks: postgresqlChunks };
}

const identifier = identifierWriter('"');

const jsonCasts: Partial<Record<FieldType, Sql>> = {
  integer: sql`int8`,
  bigint: sql`int8`,
  float: sql`float8`,
  decimal: sql`numeric`,
  boolean: sql`bool`,
  date: sql`date`,
  uuid: sql`uuid`,
};

function postgresqlDialect({ instantLiteral, zone }: Conventions, settings: TextSettings): Dialect {
  const literal = literalWriter({ instantLiteral, text: textLiteral, bytes: (hex) => textLiteral(`\\x${hex}`) });
  const { indexed, scanned, remote, ...text } = postgresqlText(settings);
  const dialect: Dialect = {
    hasBTrees: true,
    seeksRowValues: true,
    joinsRowLists: true,
    allowsBareColumns: false,
    enforcesLengths: true,
    hasExactIntegers: true,
    hasOneConnection: false,
    keepsSnapshot: false,
    hasLocalSettings: true,
    locksByAlias: true,
    ...text,
    transformerFunctions: transformerFunctions('postgresql', text),
    identifier,
    literal,
    zone,
    codec: (form) => makeCodec(form, codecs),
    catalogue: (tables, run) => postgresqlCatalogue(tables, literal, run),
    storedType: (declared) => postgresqlType(declared, 'text'),
    oddValues: postgresqlOddValues,
    isBadLiteral: (error) => /^22(00[3789]|015|P0[25])$/.test(String((error as { code?: unknown }).code)),
    asHex: (bytes) => sql`encode(${bytes}, 'hex')`,
    characters: (value) => sql`length(${value})`,
    rounded: (value, scale) => sql`round((${value})::numeric, ${scale})`,
    decimalText: (value, scale) => dialect.asText(dialect.rounded(value, scale)),
    json: postgresqlJson(literal),
    among: standardAmong,
    asText: (value) => sql`(${value})::text`,
    asDouble: (value) => sql`(${value})::float8`,
    binary: (text) => text,
    binaryLiteral: literal,
    hexLiteral: (text) => sql`convert_from(decode(${literal(hexOf(text))}, 'hex'), 'UTF8')`,
    indexOf: (text, needle) => sql`strpos(${text}, ${needle})`,
    bytes: (value) => sql`octet_length((${value})::text)::int8`,
    middleOfMonth: (day) =>
      sql`(date_trunc('month', (date '1970-01-01' + (${day})::int4)::timestamp)::date - date '1969-12-17')`,
    stepsBelow: standardStepsBelow,
    orderNullable: standardOrder,
    indexesNulls: ({ desc, nullsFirst }) => desc === nullsFirst,
    elements: (list, column, alias) => ({
      table: column.list?.isJson
        ? sql`jsonb_array_elements_text(nullif(${list}::jsonb, 'null')) as ${alias}(value)`
        : sql`unnest(${list}::text[]) as ${alias}(value)`,
      value:
        column.info.type === 'text'
          ? sql`${alias}.value`
          : sql`${alias}.value::${jsonCasts[column.info.type] ?? sql`text`}`,
    }),
    fromJson(json, path, { type, many }) {
      const steps = sql`array[${joinSql(path.map(literal))}]`;
      if (many || type === 'other') return sql`nullif((${json} #> ${steps})::text, 'null')`;
      return sql`(${json} #>> ${steps})::${jsonCasts[type] ?? sql`text`}`;
    },
    async limitLockWaits(milliseconds, run) {
      const [setting] = await run(sql`select extract(epoch from current_setting('lock_timeout')::interval) as seconds`);
      const before = Math.round(Number(setting?.seconds) * 1000);
      await run(sql`set local lock_timeout = ${Math.min(before || milliseconds, milliseconds)}`);
      return sql`set local lock_timeout = ${before}`;
    },
    viewLocks: postgresqlViewLocks(literal),
    ...postgresqlPlanning(literal),
    scannedText: scanned,
    remote: postgresqlRemote(remote, identifier),
    textIndex: (create, column) => [
      sql`create extension if not exists pg_trgm;`,
      sql`${create} using gin (${indexed(sql`(${column})::text`)} gin_trgm_ops);`,
    ],
    remedy(error) {
      if (/function unaccent\(.*does not exist/.test(String(error)))
        return 'Ignoring accents needs the PostgreSQL extension "unaccent". Add it in a migration: CREATE EXTENSION unaccent;';
      return /^22(021|P05)$/.test(String((error as { code?: unknown }).code))
        ? `A character cannot pass between UTF-8 and the database's encoding, ${settings.encoding}. Leave it out, or convert the database to UTF8.`
        : undefined;
    },
  };
  const codecs = postgresqlCodecs(dialect);
  return dialect;
}
