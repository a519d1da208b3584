import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { root, tool } from '../programs.js';
import { type CodeBlock, codeBlocks } from './code-blocks.ts';

const filesOf = (page: string): CodeBlock[] =>
  codeBlocks(readFileSync(join(root, 'docs', page), 'utf8')).filter(({ file }) => file);

const added = filesOf('add-to-an-app.md');
const appWithTrpc = filesOf('getting-started.md').filter(({ file = '' }) => /(database|trpc|providers)\.ts/.test(file));

const contentOf = ({ language, code }: CodeBlock): string => (language === 'diff' ? code.replace(/^[+ ]/gm, '') : code);

it('a server-rendered table with export takes at most 25 new lines', () => {
  const lines = added.flatMap(({ language, code }) => code.match(language === 'diff' ? /^\+.*\S/gm : /^.*\S/gm) ?? []);
  expect(added).toHaveLength(4);
  expect(lines.length).toBeLessThanOrEqual(25);
});

it.each(added)('the lines of $file are as Biome formats them', (block) => {
  const { command, args } = tool('@biomejs/biome', ['format', `--stdin-file-path=${block.file}`]);
  const input = contentOf(block);
  expect(spawnSync(command, args, { cwd: root, input, encoding: 'utf8' }).stdout).toBe(input);
});

it('those lines compile in an app that has tRPC', { timeout: 60_000 }, () => {
  const folder = mkdtempSync(join(root, 'scripts', 'manual', 'compiled-'));
  try {
    for (const block of [...appWithTrpc, ...added]) {
      const path = join(folder, block.file ?? '');
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, contentOf(block));
    }
    // As in a Next.js app, whose own types declare stylesheets.
    writeFileSync(join(folder, 'styles.d.ts'), "declare module '*.css';");
    const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, module: 'preserve', jsx: 'react-jsx' };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    const { command, args } = tool('typescript', ['--project', folder]);
    const { status, stdout } = spawnSync(command, args, { cwd: folder, encoding: 'utf8' });
    expect(stdout).toBe('');
    expect(status).toBe(0);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
