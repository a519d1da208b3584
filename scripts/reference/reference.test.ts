import { afterAll, describe, expect, it } from 'vitest';
import { readDeclarations } from './declarations.ts';
import { readPages } from './pages.ts';
import { fillPages } from './tables.ts';

const declarations = readDeclarations();
afterAll(() => declarations.close());

const pages = readPages();
const filled = fillPages(declarations, pages);

/** From a second-level heading to the next. */
function section(file: string, heading: string): string {
  const sections = pages.get(file)?.split(/^## /m) ?? [];
  return sections.find((text) => text.startsWith(`${heading}\n`)) ?? '';
}

const missingFrom = (text: string, names: string[]): string[] =>
  names.filter((name) => !new RegExp(`\`${name}[\`?(]`).test(text));

describe('the reference', { timeout: 60_000 }, () => {
  it.each([...pages.keys()])('%s is as `npm run reference` writes it', (file) => {
    expect(pages.get(file)).toBe(filled.pages.get(file));
  });

  it('lists nothing without a doc comment, and nothing that users call without an example', () => {
    expect(filled.gaps).toEqual([]);
  });

  it.each([...declarations.entries])('has every name that %s exports', (entry, items) => {
    const names = items.map(({ name }) => name);
    expect(names).not.toEqual([]);
    expect(missingFrom(section('exports.md', entry), names)).toEqual([]);
  });

  it.each([...declarations.procedures()])('has %s with every field of its input and output', (path, fields) => {
    const [router = '', , ...procedure] = path.split('.');
    expect(fields).not.toEqual([]);
    expect(missingFrom(section('procedures.md', router), [...procedure, ...fields])).toEqual([]);
  });

  it('has every option and prop of the exported functions and components', () => {
    const functions = [...declarations.entries.values()].flat().filter(({ isValue }) => isValue);
    const names = functions.flatMap((item) => item.options().map(({ name }) => name));
    expect(missingFrom([...pages.values()].join('\n'), names)).toEqual([]);
  });
});
