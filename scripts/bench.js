import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { npm, root, turbo } from './programs.js';
import { Supervisor } from './supervisor.js';

const benchmarks = ['wide', 'groups', 'queries', 'responsive', 'shards', 'export', 'batch', 'edits'];
const [name = 'wide'] = process.argv.slice(2);
if (!benchmarks.includes(name)) {
  console.error(`There is no benchmark "${name}". There are ${benchmarks.join(', ')}.`);
  process.exit(1);
}

const supervisor = new Supervisor();

await supervisor.run(turbo('build', '--filter=@rowcall/tables'), { quiet: true });
if (!existsSync(join(root, 'bench', 'node_modules', '.package-lock.json'))) {
  await supervisor.run({ ...npm('ci', '--no-audit', '--no-fund', '--loglevel=error'), cwd: join(root, 'bench') });
}
await supervisor.run({ name: 'The benchmark', command: process.execPath, args: [`bench/src/${name}/measure.ts`] });
