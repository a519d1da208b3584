import { expect, test } from 'vitest';
import { createPartsApi } from '../../testing/parts-api.tsx';
import { readState } from './read-state.ts';

test('a sort key that was refused for being repeated is kept once', async () => {
  const { table } = await createPartsApi().caller.tables.parts();
  const refused = [{ parameter: 'sort=name', reason: 'It is given twice.' }];
  expect(readState('sort=name,name,-madeAt', table, refused).sort).toEqual([
    { id: 'name' },
    { id: 'madeAt', desc: true },
  ]);
});
