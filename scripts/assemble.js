// Installing the repository's git URL gives one package, `rowcall`. This makes its `dist` out of the two built packages.
import { cpSync, globSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, turbo } from './programs.js';
import { Supervisor } from './supervisor.js';

await new Supervisor().run(turbo('build', '--filter=./packages/*'), { quiet: true });

const dist = join(root, 'dist');
rmSync(dist, { recursive: true, force: true });
for (const name of ['tables', 'ui'])
  cpSync(join(root, 'packages', name, 'dist'), join(dist, name), { recursive: true });
for (const file of globSync('ui/**/*.{js,ts}', { cwd: dist })) {
  const path = join(dist, file);
  writeFileSync(
    path,
    readFileSync(path, 'utf8').replace(/(["'])@rowcall\/tables\/protocol\1/g, '$1rowcall/tables/protocol$1'),
  );
}
