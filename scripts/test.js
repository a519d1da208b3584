import { npm, tool, turbo } from './programs.js';
import { Supervisor } from './supervisor.js';

const supervisor = new Supervisor();

for (const step of [
  turbo('build', '--output-logs=errors-only'),
  tool('@biomejs/biome', ['check', '--error-on-warnings', '.']),
  turbo('typecheck', '--output-logs=errors-only'),
  tool('typescript', ['--project', 'scripts']),
  tool('typescript', ['--project', 'compatibility']),
  tool('vitest', ['run']),
  npm('test', '--workspace', 'e2e'),
]) {
  console.log(`\n▶ ${step.name}`);
  await supervisor.run(step);
}
console.log('\nAll checks passed.');
