import { expect, it } from 'vitest';
import { joinSql, quotedValue, Sql, sql, trusted } from './fragment.ts';

const [a, b] = [quotedValue("'a'"), quotedValue("'b'")];

it('keeps its values apart from its SQL, and a list of them together', () => {
  const statement = sql`select ${sql`x = ${a}`}, ${b} where y in (${joinSql([a, b])}) limit ${5}`;
  expect(statement.text).toBe("select x = 'a', 'b' where y in ('a', 'b') limit 5");
  expect(statement.pieces).toEqual(['select x = ', "'a', 'b'", ' where y in (', "'a', 'b'", ') limit 5']);
});

it.each(['text', -1, 1.5, Number.NaN, null, undefined, { id: 'x' }, [a]])('refuses %j as a part', (part) => {
  expect(() => sql`select ${part}`).toThrow('Only fragments');
  expect(() => joinSql([part])).toThrow('Only fragments');
});

it('cannot be put into a string, or be made from one by its constructor', () => {
  expect(() => `${a}`).toThrow('was put into a string');
  expect(() => [a, b].join()).toThrow('was put into a string');
  expect(() => new Sql('select 1')).toThrow('Make a fragment');
});

it('refuses the character that marks its values', () => {
  expect(() => trusted('\0')).toThrow('NUL');
  expect(() => quotedValue("'\0'")).toThrow('NUL');
});

it('still hides a value after code that works on strings has wrapped it', () => {
  const wrap = (text) => `f(${text})`;
  expect(sql`x = ${a}`.rewritten(wrap).pieces).toEqual(['', "f(x = 'a')", '']);
  expect(sql`x`.rewritten(wrap).pieces).toEqual(['f(x)']);
});
