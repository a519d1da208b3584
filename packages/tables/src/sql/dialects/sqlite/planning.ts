import { type Sql, sql } from '../../fragment.ts';
import type { Planning } from '../../planning.ts';
import { indexColumns } from '../standard-sql.ts';

export function sqlitePlanning(literal: (value: unknown) => Sql): Planning {
  return {
    plan: async (statement, run) =>
      (await run(sql`explain query plan ${statement}`)).map(({ detail }) => String(detail)),
    async wouldSort(statement, run) {
      const steps = await run(sql`explain query plan ${statement}`);
      return steps.some(({ parent, detail }) => parent === 0 && /TEMP B-TREE/.test(String(detail)));
    },
    indexes: async (table, schema = 'main', run) =>
      indexColumns(
        await run(sql`
          select (select group_concat(name) from pragma_index_info(list.name, ${literal(schema)})) as columns
          from pragma_index_list(${literal(table)}, ${literal(schema)}) as list where not partial`),
      ),
  };
}
