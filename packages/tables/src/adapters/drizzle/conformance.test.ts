import { afterAll, describe, it } from 'vitest';
import { drizzleStores, openStore } from '../../../fixtures/conformance-store.ts';
import { conformanceCases } from '../../testing/conformance/suite.ts';

describe.each(drizzleStores)('%s', async (name) => {
  const store = await openStore(name);
  afterAll(store.close);
  for (const { name, run } of conformanceCases((data) => store.load(data))) it(name, run);
});
