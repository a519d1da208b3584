import { globSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';

/** The text of each file, by its path from the source folder. */
export type SourceFiles = ReadonlyMap<string, string>;

/** All but the tests, which may import anything. */
export function readSourceFiles(folder: string): SourceFiles {
  const paths = globSync('**/*.{ts,tsx}', { cwd: folder }).filter((path) => !/\.test(-d)?\.tsx?$/.test(path));
  return new Map(paths.map((path) => [path.replaceAll(sep, '/'), readFileSync(`${folder}/${path}`, 'utf8')]));
}

/** What a file imports or exports from, types and `import()` included. A relative path is given from the source folder. */
export function importsOf(path: string, text: string): string[] {
  return Array.from(text.matchAll(/(?:\bfrom |\bimport ?\(?)'([^'\s]+)'/g), ([, name = '']) =>
    name.startsWith('.') ? `./${posix.join(posix.dirname(path), name)}` : name,
  );
}

function ownImports(files: SourceFiles): [from: string, to: string][] {
  return [...files].flatMap(([path, text]) =>
    importsOf(path, text)
      .filter((name) => name.startsWith('./'))
      .map((name): [string, string] => [path, name.slice(2)]),
  );
}

/** The imports that go up. `layers` names the entries of the source folder, from the top down. */
export function upwardImports(files: SourceFiles, layers: readonly string[]): string[] {
  const depthOf = (path: string): number => layers.indexOf(path.split('/')[0] ?? '');
  const strays = [...files.keys()].filter((path) => depthOf(path) < 0).map((path) => `${path} is in no layer`);
  const upward = ownImports(files).filter(([from, to]) => depthOf(to) < depthOf(from));
  return [...strays, ...upward.map(([from, to]) => `${from} imports ${to}`)];
}

/** The folders, at any depth, from which imports lead out to a neighbour and back in. */
export function foldersInCircles(files: SourceFiles): string[] {
  const neighbours = new Map<string, Set<string>>();
  for (const pair of ownImports(files)) {
    const [from = [], to = []] = pair.map((path) => path.split('/'));
    const depth = from.findIndex((step, index) => step !== to[index]) + 1;
    const [start = '', end = ''] = [from, to].map((steps) => steps.slice(0, depth).join('/'));
    neighbours.set(start, (neighbours.get(start) ?? new Set()).add(end));
  }
  return [...neighbours.keys()].filter((start) => {
    const reached = new Set(neighbours.get(start));
    for (const one of reached) for (const next of neighbours.get(one) ?? []) reached.add(next);
    return !files.has(start) && reached.has(start);
  });
}
