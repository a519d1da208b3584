import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { npm, root, tool, turbo } from './programs.js';
import { Supervisor } from './supervisor.js';

/** They make many databases, move much data or start the whole demo, and are left to `npm run test:slow`. */
const slow = [
  'src/adapters/drizzle/conformance.test.ts',
  'src/adapters/drizzle/drivers/connections.test.ts',
  'src/adapters/drizzle/locks.test.ts',
  'src/adapters/drizzle/model/types.test.ts',
  'src/adapters/mikro-orm/model/types.test.ts',
  'src/endpoints/actions/lock-selection.test.ts',
  'src/sql/dialects/deployments.test.ts',
  'src/sql/dialects/sqlite/readers/conformance.test.ts',
  'src/sql/dialects/sqlite/readers/file-readers.test.ts',
  'src/sql/planner/forced-plans.test.ts',
  'src/sql/planner/planner.test.ts',
  'src/sql/reading/narrow-columns.test.ts',
  'src/sql/reading/stream-rows.test.ts',
  'src/testing/conformance/group-properties.test.ts',
  'src/testing/conformance/properties.test.ts',
  'src/testing/conformance/spellings.test.ts',
  'src/main.test.ts',
  'src/seed/seed.test.ts',
  'src/database/upgrade.test.ts',
];

// Each test file has a process of its own, which would compile the ORMs and React anew.
process.env.NODE_COMPILE_CACHE ??= join(root, 'node_modules', '.cache', 'node');

const build = turbo('build', '--output-logs=errors-only');
// Most tests wait for a database, so even two cores have room for two at a time.
const vitest = ['run', `--maxWorkers=${Math.max(2, availableParallelism() - 1)}`];

const usual = [
  build,
  tool('@biomejs/biome', ['check', '--error-on-warnings', '.']),
  turbo('typecheck', '--output-logs=errors-only'),
  tool('typescript', ['--project', 'scripts']),
  tool('typescript', ['--project', 'compatibility']),
  tool('vitest', [...vitest, ...slow.map((file) => `--exclude=${file}`)]),
  npm('test', '--workspace', 'e2e'),
];

const supervisor = new Supervisor();

for (const step of process.argv[2] === 'slow' ? [build, tool('vitest', [...vitest, ...slow])] : usual) {
  console.log(`\n▶ ${step.name}`);
  await supervisor.run(step);
}
console.log('\nAll checks passed.');
