import { afterAll, describe } from 'vitest';
import { drivers } from '../../../fixtures/drizzle/databases.ts';
import { openTasks } from '../../../fixtures/drizzle/tasks.ts';
import { checkLocks } from '../../../fixtures/lock-checks.ts';

describe.each(drivers.filter(([, name]) => name !== 'sqlite'))('two callers on %s', async (driver, name) => {
  const store = await openTasks(driver);
  afterAll(store.close);
  checkLocks(name, store);
});
