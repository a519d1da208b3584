import { defineEntity, p } from '@mikro-orm/core';
import { afterAll, describe, vi } from 'vitest';
import { databases, openDatabase } from '../../../../fixtures/databases.ts';
import { tables } from '../../../../fixtures/table-reader.ts';
import { withTinyThresholds } from '../../../../fixtures/tiny-thresholds.ts';
import { convertedTypes } from '../../../../fixtures/types/converted-types.ts';
import { mariadbTypes } from '../../../../fixtures/types/mariadb-types.ts';
import { postgresqlTypes } from '../../../../fixtures/types/postgresql-types.ts';
import { sqliteTypes } from '../../../../fixtures/types/sqlite-types.ts';
import { checkTypes, tablesOf } from '../../../../fixtures/types/type-checks.ts';

vi.stubEnv('TZ', 'Asia/Kathmandu');
afterAll(() => void vi.unstubAllEnvs());

const ownTypes = { sqlite: sqliteTypes, postgresql: postgresqlTypes, mariadb: mariadbTypes };

function withEntities(type) {
  const { cells, keys, links } = type.names;
  const id = p.integer().primary();
  const Cell = defineEntity({
    name: cells,
    tableName: cells,
    properties: { id, v: type.property().nullable(), indexed: type.property().nullable() },
  });
  const Key = defineEntity({
    name: keys,
    tableName: keys,
    properties: {
      v: type.property().primary().autoincrement(false),
      place: p.integer(),
      note: p.string().nullable(),
      links: () => p.oneToMany(Link).mappedBy('to'),
    },
  });
  const Link = defineEntity({
    name: links,
    tableName: links,
    properties: { id, to: () => p.manyToOne(Key).joinColumn('v') },
  });
  return { ...type, Cell, Key, Link };
}

describe.each(databases)('on %s', async (name) => {
  const types = [...ownTypes[name], ...convertedTypes(name)].map((type, number) =>
    withEntities(tablesOf(type, number, name)),
  );
  const database = await openDatabase(name, {
    entities: types.flatMap(({ Cell, Key, Link, noKey }) => (noKey ? [Cell] : [Cell, Key, Link])),
    statements: types.flatMap(({ statements }) => statements),
  });
  afterAll(() => database.close());

  checkTypes(name, types, {
    tables,
    context: () => ({ em: database.fork() }),
    tiny: (entity, others) => withTinyThresholds(entity, database.fork, others),
    note: (_, { record }, note) => void Object.assign(record, { note }),
    remove: (_, { records, em }) => void em.remove(records),
  });
});
