import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root, tool } from './programs.js';

const mistakes = [
  ["columns(['name', 'staus'])", 'There is no \\"staus\\". Use one of these paths'],
  ["columns((c) => [c.text('name'), 'owner.nmae'])", 'Did you mean \\"owner.name\\"?'],
  ["columns((c) => [c.text('owner.nmae')])", 'There is no \\"owner.nmae\\". Use one of these paths'],
  ["columns((c) => [c.number('seenAt')])", 'do not fit this kind. Use another kind, or c.make()'],
  ["columns((c) => [c.list('tags.name').sortable()])", 'cannot be sorted. Sort by a stored field'],
  ["columns((c) => [c.computed('x', () => 1).sortable()])", 'cannot be sorted. Sort by a stored field'],
  ["columns((c) => [c.list('tags.name').groupable()])", 'cannot be grouped. Group by one stored value'],
];

it('the commonest mistakes in a definition give a type error that names the fix', { timeout: 60_000 }, () => {
  const folder = mkdtempSync(join(root, 'scripts', 'manual', 'compiled-'));
  try {
    writeFileSync(join(folder, 'mistakes.ts'), mistakes.map(([code]) => `tables.from(Server).${code};\n`).join(''));
    const compilerOptions = { jsx: 'react-jsx', lib: ['esnext', 'dom'], allowJs: true };
    writeFileSync(
      join(folder, 'tsconfig.json'),
      JSON.stringify({ extends: '../../../tsconfig.json', compilerOptions, include: ['.', '../surroundings.ts'] }),
    );
    const { command, args } = tool('typescript', ['--project', folder]);
    const errors = spawnSync(command, args, { cwd: folder, encoding: 'utf8' }).stdout.split(/^(?=\S)/m);
    for (const [index, [, fix]] of mistakes.entries())
      expect(errors.filter((error) => error.startsWith(`mistakes.ts(${index + 1},`)).join()).toContain(fix);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
