import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { themeVariables } from './use-portal-theme.ts';

test('a portal gets every variable of the theme', () => {
  const [theme = ''] = readFileSync(join(import.meta.dirname, '../styles.css'), 'utf8').split('}');
  expect(themeVariables).toEqual(theme.match(/--rc-[\w-]+(?=:)/g));
});

test('Base UI is not among what the entry imports at once', () => {
  const files = new Set([join(import.meta.dirname, '../../index.ts')]);
  const packages = new Set<string>();
  for (const file of files) {
    for (const [, name = ''] of readFileSync(file, 'utf8').matchAll(/ from '(.+)';/g)) {
      if (name.startsWith('.')) files.add(join(file, '..', name));
      else packages.add(name);
    }
  }
  expect(packages).toContain('@tanstack/react-table');
  expect([...packages].filter((name) => name.startsWith('@base-ui'))).toEqual([]);
});
