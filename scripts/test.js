import { availableParallelism } from 'node:os';
import { npm, tool, turbo } from './programs.js';
import { Supervisor } from './supervisor.js';

const supervisor = new Supervisor();

for (const step of [
  turbo('build', '--output-logs=errors-only'),
  tool('@biomejs/biome', ['check', '--error-on-warnings', '.']),
  turbo('typecheck', '--output-logs=errors-only'),
  tool('typescript', ['--project', 'scripts']),
  tool('typescript', ['--project', 'compatibility']),
  // Most tests wait for a database, so even two cores have room for two at a time.
  tool('vitest', ['run', `--maxWorkers=${Math.max(2, availableParallelism() - 1)}`]),
  npm('test', '--workspace', 'e2e'),
]) {
  console.log(`\n▶ ${step.name}`);
  await supervisor.run(step);
}
console.log('\nAll checks passed.');
