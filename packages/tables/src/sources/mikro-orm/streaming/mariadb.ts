import { IsolationLevel } from '@mikro-orm/core';
import { whereClause } from '../condition-sql.ts';
import { FromClause } from '../from-clause.ts';
import { orderClause } from '../order-sql.ts';
import { keyColumns } from '../paths.ts';
import { CHUNK, type Chunks, temporaryName } from './chunks.ts';

/** The keys are sorted once into a temporary table. A result left open would time out under a slow reader. */
export const mariadbChunks: Chunks = async function* (session, { where, order }, { from, columns }) {
  const { statement, meta } = from;
  const name = temporaryName();
  const inner = new FromClause(statement, meta);
  const numbered = `row_number() over (${orderClause(inner, order)}) as rowcall_place, ${inner.key.join(', ')}`;
  const matching = whereClause(inner, where);
  // At a stricter level, copying the keys would lock their rows until the download ends.
  const release = await session.pin(IsolationLevel.READ_COMMITTED);
  try {
    await session.run(
      `create temporary table ${name} (primary key (rowcall_place)) select ${numbered} from ${inner.table}${inner.joins}${matching}`,
    );
    const [last] = await session.run(`select max(rowcall_place) as n from ${name}`);
    const link = statement.equal(name, keyColumns(meta), from.alias, keyColumns(meta));
    for (let done = 0; done < Number(last?.n); done += CHUNK) {
      // The condition is checked again, since a row may have left the scope in the meantime.
      const rest = whereClause(from, where, `rowcall_place between ${done + 1} and ${done + CHUNK}`);
      yield await session.run(
        `select ${columns} from ${name} straight_join ${from.table} on ${link}${from.joins}${rest} order by rowcall_place`,
      );
    }
  } finally {
    await session.tidy(`drop temporary table if exists ${name}`);
    await release();
  }
};
