import { defineEntity, p, raw } from '@mikro-orm/core';
import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { t, tables } from '../../../fixtures/tasks.ts';
import { tableCaller } from '../../index.ts';

const Person = defineEntity({
  name: 'Person',
  properties: { email: p.string().primary(), note: p.string(), friends: () => p.manyToMany(Person) },
});

const awkward = ["O'Brien", 'a?b', '??', '\\?', 'ends\\', "\\'; --", '$1', '[::alias::]', 'a, b'];

describe.each(databases)('on %s', async (name) => {
  const log: string[] = [];
  const database = await openDatabase(name, { entities: [Person], debug: ['query'], logger: (line) => log.push(line) });
  afterAll(database.close);
  const people = [{ email: 'secret@example.com', note: '' }, ...awkward.map((note) => ({ email: `${note}@`, note }))];
  await database.fork().insertMany(Person, people);
  const unchanged = { name: 'same', sql: (operand) => `coalesce(${operand}, '')` };
  const table = tables
    .from(Person)
    .columns((c) => [
      c.text('email').sortable().searchable().filterable({ faceted: true }),
      c.text('note').filterable(),
      c.list('friends.note'),
      c.computed('asked', { type: 'text', sql: () => "'why?'" }),
      c.computed('filled', { type: 'text', sql: () => raw('?', ["it's \\?"]) }),
      c.computed('loaded', ({ note }) => note),
    ])
    .filters((f) => [
      f.text('email', { name: 'transformed', transformers: [unchanged] }),
      f.callback('like', { type: 'text', where: ({ value }) => ({ email: { $like: value } }) }),
    ])
    .batchActions((a) => [a.mutation('touch', { run: () => undefined })]);
  const router = t.router(tables.mount({ table }));
  const api = () => router.createCaller({ em: database.fork() });

  it('the query log has nothing that a person typed, nor a value of a cursor or a key', async () => {
    const email = 'secret@example.com';
    log.length = 0;
    for (const input of [
      { search: email },
      { filters: { email: { in: [email, 'secret'] } } },
      { filters: { transformed: { eq: email } } },
      { filters: { like: { eq: email } } },
    ]) {
      expect((await api().tables.table(input)).rows.map(({ _key }) => _key)).toEqual([email]);
      await api().tableTotals.table(input);
      await Array.fromAsync(tableCaller(router.tables.table, { em: database.fork() }).rows(input));
    }
    await api().tableFacets.table({ filter: 'email', optionSearch: email });
    const { nextCursor } = await api().tables.table({ pageSize: 1, sort: [{ id: 'email', desc: true }] });
    await api().tables.table({ cursor: nextCursor, sort: [{ id: 'email', desc: true }] });
    expect(await api().tableActions.table.touch({ selection: { keys: [email] } })).toMatchObject({ affected: 1 });
    expect(log.length).toBeGreaterThan(20);
    expect(log.filter((line) => /secret|736563726574/i.test(line))).toEqual([]);
  });

  it.each(awkward)('%s stays text, beside SQL that has a question mark of its own', async (note) => {
    const { rows } = await api().tables.table({ filters: { note: { eq: note } } });
    expect(rows).toMatchObject([{ note, loaded: note, asked: 'why?', filled: "it's \\?" }]);
  });
});
