import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';

/** The SHA-256 of each release's `SHA256SUMS`. Add a line for a new release, and never change one. */
const seals: Record<string, string> = {
  '0.1.0': '6c1792284a88b080e094247b8fd13843bf4062323fa22821285ed11e4dd8ebb8',
};

const releases = join(import.meta.dirname, 'releases');
const read = (file: string): string => readFileSync(file, 'utf8');
const digest = (file: string): string => createHash('sha256').update(readFileSync(file)).digest('hex');

function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.startsWith('.'))
    .map((entry) => join(entry.parentPath, entry.name));
}

/** The type check refuses an unused import, so a name that is imported is also used. */
function importedNames(source: string, entry: string): string[] {
  return [...source.matchAll(/^import (?:type )?\{([^}]*)\} from '([^']+)';/gm)]
    .filter(([, , from]) => from === entry)
    .flatMap(([, names = '']) => names.split(','))
    .map((name) =>
      name
        .trim()
        .replace(/^type /, '')
        .replace(/ as .*/, ''),
    );
}

it('has a seal for every release', () => {
  expect(
    readdirSync(releases)
      .filter((name) => !name.startsWith('.'))
      .sort(),
  ).toEqual(Object.keys(seals).sort());
});

describe.each(Object.entries(seals))('release %s', (version, seal) => {
  const folder = join(releases, version);
  const sums = join(folder, 'SHA256SUMS');

  it('is as it was recorded', () => {
    const advice = "A release's files never change. Change the packages until its tests pass again.";
    const found = filesIn(folder)
      .filter((file) => file !== sums)
      .map((file) => `${digest(file)}  ${relative(folder, file).replaceAll('\\', '/')}`);
    expect(found.sort(), advice).toEqual(read(sums).trimEnd().split('\n').sort());
    expect(digest(sums), advice).toBe(seal);
  });

  const lists = filesIn(join(folder, 'exports')).map((list) => ({
    entry: `@rowcall/${basename(dirname(list))}/${basename(list, '.txt')}`.replace(/\/index$/, ''),
    list,
  }));

  it.each(lists)('has an app that uses every name of $entry', ({ entry, list }) => {
    const used = filesIn(join(folder, 'app')).flatMap((file) => importedNames(read(file), entry));
    const names = read(list).trimEnd().split('\n');
    expect(names.filter((name) => !used.includes(name))).toEqual([]);
  });
});
