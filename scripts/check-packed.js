// Asks attw whether the types of the packed tarballs resolve for Node's ESM and for bundlers. Build the packages first.
// attw brings a TypeScript of its own, because TypeScript 7 lacks the API that it calls.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { npm, tool } from './programs.js';
import { Supervisor } from './supervisor.js';

const folder = mkdtempSync(join(tmpdir(), 'rowcall-packed-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

const supervisor = new Supervisor();
await supervisor.run(npm('pack', '--workspace', 'packages', '--pack-destination', folder), { quiet: true });
for (const tarball of readdirSync(folder)) {
  const options = [
    '--profile',
    'esm-only',
    '--no-definitely-typed',
    '--format',
    'ascii',
    '--exclude-entrypoints',
    'styles.css',
  ];
  await supervisor.run(tool('@arethetypeswrong/cli', [join(folder, tarball), ...options]));
}
