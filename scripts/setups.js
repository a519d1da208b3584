import { turbo } from './programs.js';
import { Supervisor } from './supervisor.js';

const supervisor = new Supervisor();

await supervisor.run(turbo('build', '--filter=@rowcall/tables'), { quiet: true });
await supervisor.run({
  name: 'A set-up',
  command: process.execPath,
  args: ['bench/src/setups/check.ts', ...process.argv.slice(2)],
});
