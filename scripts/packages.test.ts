import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { describe, expect, it } from 'vitest';
import { root } from './programs.js';

const manifest = (folder: string) => JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
const [whole, tables, ui] = ['.', 'packages/tables', 'packages/ui'].map(manifest);

describe.each([
  ['tables', tables],
  ['ui', ui],
])('@rowcall/%s', (name, { exports }) => {
  const folder = join(root, 'packages', name);
  const entries = Object.entries<{ types?: string }>(exports).filter(([, { types }]) => types);

  it('passes publint', { timeout: 60_000 }, async () => {
    expect((await publint({ pkgDir: folder, strict: true, pack: 'npm' })).messages).toEqual([]);
  });

  // Each name is a promise to users. Add to these lists with care, and never take one away.
  it.each(entries)('exports the same names from %s', async (entry, { types = '' }) => {
    const declarations = readFileSync(join(folder, types), 'utf8');
    const listed = [...declarations.matchAll(/^export (?:type )?\{(.*?)\}/gms)].flatMap(([, list = '']) =>
      list.split(','),
    );
    const declared = Array.from(declarations.matchAll(/^export (?:declare )?\w+ (\w+)/gm), ([, one = '']) => one);
    const names = [...new Set([...listed, ...declared].map((one) => one.trim().split(' ').at(-1)))].filter(Boolean);
    await expect(`${names.sort().join('\n')}\n`).toMatchFileSnapshot(
      join(folder, 'exports', `${entry.slice(2) || 'index'}.txt`),
    );
  });

  it('has each of its entries in the package of the git URL', () => {
    const expected = JSON.parse(JSON.stringify(exports).replaceAll('./dist/', `./dist/${name}/`));
    for (const [entry, target] of Object.entries(expected))
      expect(whole.exports[`./${name}${entry.slice(1)}`]).toEqual(target);
  });
});

it('the package of the git URL needs what the two packages need', () => {
  const { '@rowcall/tables': _, ...dependencies } = { ...tables.dependencies, ...ui.dependencies };
  expect(whole.dependencies).toEqual(dependencies);
  expect(whole.peerDependencies).toEqual({ ...tables.peerDependencies, ...ui.peerDependencies });
});
