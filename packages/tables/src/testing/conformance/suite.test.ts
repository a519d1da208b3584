import { afterAll, describe, it } from 'vitest';
import { openStore, stores } from '../../../fixtures/conformance-store.ts';
import { conformanceCases } from './suite.ts';

describe.each(stores)('%s', async (name) => {
  const store = await openStore(name);
  afterAll(store.close);
  for (const { name, run } of conformanceCases(store.load)) it(name, run);
});
