import assert from 'node:assert/strict';
import type { FilterValue } from '../../protocol/index.ts';
import { type Transformer, transformers } from '../../query/transformers.ts';
import { type Case, read } from './bench.ts';
import { each } from './datasets.ts';

const withoutDashes: Transformer = {
  name: 'withoutDashes',
  sql: (operand) => `replace(${operand}, '-', '')`,
  text: (operand) => operand.replaceAll('-', ''),
};

export const textCases: readonly Case[] = [
  [
    'wildcards, backslashes, question marks and quotes are characters',
    async (bench) => {
      const table = await bench.items(
        each('name', '50% off', '500 off', 'a_b', 'axb', 'c\\d', 'why?', "O'Hare", 'hey!', '5" nail'),
      );
      const expected = { '50%': 1, a_b: 3, '\\': 5, '?': 6, "'": 7, '!': 8, '"': 9 };
      for (const [text, key] of Object.entries(expected)) {
        assert.deepEqual(await table.keys({ search: text }), [key], `search ${text}`);
        assert.deepEqual(await table.keys({ filters: { name: { contains: text } } }), [key], `contains ${text}`);
      }
      assert.deepEqual(await table.keys({ filters: { name: { in: ['c\\d', 'why?', '%'] } } }), [5, 6]);
      assert.deepEqual(await table.keys({ search: "\\' or 1=1 -- ?? \\?" }), []);
    },
  ],
  [
    'case is ignored in every script',
    async (bench) => {
      const table = await bench.items(each('name', 'Émile', 'МОСКВА', 'ΟΔΟΣ', 'οδος', 'İstanbul', '張三', 'Ⓐ😀', '😁'));
      const expected = {
        émile: [1],
        'e\u0301mile': [1],
        москва: [2],
        οδος: [3, 4],
        ΟΔΟΣ: [3, 4],
        istanbul: [5],
        張三: [6],
        'ⓐ😀': [7],
        '😁': [8],
      };
      for (const [text, keys] of Object.entries(expected)) {
        assert.deepEqual(await table.keys({ search: text }), keys, `search ${text}`);
        assert.deepEqual(await table.keys({ filters: { name: { eq: text } } }), keys, `eq ${text}`);
        assert.deepEqual(await table.keys({ filters: { name: { in: [text, 'none'] } } }), keys, `in ${text}`);
      }
    },
  ],
  [
    'accents count, unless the column says unaccent',
    async (bench) => {
      const items = await bench.itemsTable(each('name', 'Café', 'Cafe', 'Łódź', 'Straße'));
      const strict = read(items.columns((c) => [c.text('name').searchable().filterable()]));
      assert.deepEqual(await strict.keys({ search: 'cafe' }), [2]);
      assert.deepEqual(await strict.keys({ filters: { name: { eq: 'CAFÉ' } } }), [1]);
      const lenient = read(items.columns((c) => [c.text('name').searchable({ unaccent: true })]));
      for (const [search, keys] of Object.entries({ cafe: [1, 2], CAFÉ: [1, 2], lodz: [3], strasse: [4], '%': [] })) {
        assert.deepEqual(await lenient.keys({ search }), keys, search);
      }
    },
  ],
  [
    'a search finds each word in some column, and a phrase whole',
    async (bench) => {
      const table = await bench.items([
        { name: 'red fox' },
        { name: 'fox', tags: [{ id: 1, name: 'red' }] },
        { name: 'red', owner: { id: 1, name: 'Fox team', team: null } },
        { name: 'red\u00a0fox' },
        { name: 'red' },
      ]);
      assert.deepEqual(await table.keys({ search: ' fox\u00a0red ' }), [1, 2, 3, 4]);
      assert.deepEqual(await table.keys({ search: '"red fox"' }), [1, 4]);
      assert.deepEqual(await table.keys({ search: '“red\u00a0fox”' }), [1, 4]);
      assert.deepEqual(await table.keys({ search: '  ' }), [1, 2, 3, 4, 5]);
    },
  ],
  [
    'uuids and integers are searched as text',
    async (bench) => {
      const table = await bench.items([{ code: '00000000-0000-4000-8000-000000000abc' }, { stock: 1234 }]);
      assert.deepEqual(await table.keys({ search: 'ABC' }), [1]);
      assert.deepEqual(await table.keys({ search: '23' }), [2]);
      assert.deepEqual(await table.keys({ filters: { code: { eq: 'not a uuid' } } }), []);
    },
  ],
  [
    'each text operator works with and without regard to case',
    async (bench) => {
      const items = await bench.itemsTable(each('name', 'Abc', 'abc', 'xabc', 'abcx', 'ab', null, 'abc '));
      const table = read(
        items.filters((f) => [f.text('name'), f.text('name', { name: 'exact', caseSensitive: true })]),
      );
      const expected: [FilterValue, number[], number[]][] = [
        [{ eq: ' abc ' }, [1, 2], [2]],
        [{ ne: 'abc' }, [3, 4, 5, 6, 7], [1, 3, 4, 5, 6, 7]],
        [{ in: ['abc', 'AB'] }, [1, 2, 5], [2]],
        [{ notIn: ['abc', 'AB'] }, [3, 4, 6, 7], [1, 3, 4, 5, 6, 7]],
        [{ contains: 'abc' }, [1, 2, 3, 4, 7], [2, 3, 4, 7]],
        [{ notContains: 'abc' }, [5, 6], [1, 5, 6]],
        [{ startsWith: 'abc' }, [1, 2, 4, 7], [2, 4, 7]],
        [{ endsWith: 'abc' }, [1, 2, 3], [2, 3]],
        [{ contains: '' }, [1, 2, 3, 4, 5, 7], [1, 2, 3, 4, 5, 7]],
        [{ isNull: true }, [6], [6]],
      ];
      for (const [value, anyCase, exact] of expected) {
        assert.deepEqual(await table.keys({ filters: { name: value } }), anyCase, JSON.stringify(value));
        assert.deepEqual(await table.keys({ filters: { exact: value } }), exact, `exact ${JSON.stringify(value)}`);
      }
    },
  ],
  [
    'transformers run on the sides that they name, shorthands first',
    async (bench) => {
      const items = await bench.itemsTable(each('name', ' é-1 ', 'É1', 'é1', "x'y"));
      const table = read(
        items.filters((f) => [
          f.text('name', { name: 'loose', trim: true, transformers: [withoutDashes] }),
          f.text('name', {
            name: 'value',
            caseSensitive: true,
            transformers: [{ ...transformers.upper, side: 'value' }],
          }),
          f.text('name', {
            name: 'column',
            caseSensitive: true,
            transformers: [{ ...transformers.upper, side: 'column' }],
          }),
          f.text('name', {
            name: 'ordered',
            caseSensitive: true,
            upper: true,
            transformers: [{ ...transformers.lower, side: 'value' }],
          }),
        ]),
      );
      assert.deepEqual(await table.keys({ filters: { loose: { eq: '-É1' } } }), [1, 2, 3]);
      assert.deepEqual(await table.keys({ filters: { loose: { endsWith: "'-y" } } }), [4]);
      assert.deepEqual(await table.keys({ filters: { loose: { eq: "') or ('' = '" } } }), []);
      assert.deepEqual(await table.keys({ filters: { value: { eq: 'é1' } } }), [2]);
      assert.deepEqual(await table.keys({ filters: { column: { eq: 'É1' } } }), [2, 3]);
      assert.deepEqual(await table.keys({ filters: { column: { eq: 'é1' } } }), []);
      assert.deepEqual(await table.keys({ filters: { ordered: { eq: 'É1' } } }), []);
      assert.deepEqual(await table.keys({ filters: { ordered: { endsWith: '1' } } }), [2, 3]);
    },
  ],
];
