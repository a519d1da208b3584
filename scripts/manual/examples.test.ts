import { spawnSync } from 'node:child_process';
import { existsSync, globSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { root, tool } from '../programs.js';
import { codeBlocks } from './code-blocks.ts';

const pages = globSync(['README.md', 'docs/**/*.md', 'packages/*/README.md'], { cwd: root });
const read = (path: string): string => readFileSync(join(root, path), 'utf8');

/** A page's examples as one module. Each block sees the earlier ones, and may use their names again. */
function moduleOf(page: string): string {
  // Blocks that are files make up the app of "Getting started", which is built and run as a whole.
  const blocks = codeBlocks(read(page)).filter(({ language, file }) => /^tsx?$/.test(language) && !file);
  const imports = new Map<string, string>();
  const bodies = blocks.map(({ code }) =>
    code
      .replace(/^import (type )?(\{[^}]*\}|\w+) from '([^']+)';$/gm, (_, type = '', names: string, from: string) => {
        if (from.startsWith('.')) return '';
        for (const name of names
          .replace(/[{}]/g, '')
          .split(',')
          .map((one) => one.trim())
          .filter(Boolean)) {
          const bare = name.replace(/^type /, '');
          imports.set(bare, `import ${type}${names.startsWith('{') ? `{ ${name} }` : name} from '${from}';`);
        }
        return '';
      })
      .replace(/^(import '.*|export \{.*|'use client';)$|^export (default )?/gm, ''),
  );
  const nested = bodies.reduceRight((inner, body) => `async () => {\n${body}\nvoid [${inner}];\n}`, '');
  return `${[...imports.values()].join('\n')}\nexport default [${nested}];\n`;
}

it('the manual’s examples compile', { timeout: 120_000 }, () => {
  const folder = mkdtempSync(join(root, 'scripts', 'manual', 'compiled-'));
  try {
    for (const page of pages) writeFileSync(join(folder, `${page.replaceAll('/', '-')}.tsx`), moduleOf(page));
    const compilerOptions = { jsx: 'react-jsx', lib: ['esnext', 'dom'], allowJs: true };
    writeFileSync(
      join(folder, 'tsconfig.json'),
      JSON.stringify({ extends: '../../../tsconfig.json', compilerOptions, include: ['.', '../surroundings.ts'] }),
    );
    const { command, args } = tool('typescript', ['--project', folder]);
    const { status, stdout } = spawnSync(command, args, { cwd: folder, encoding: 'utf8' });
    expect(stdout).toBe('');
    expect(status).toBe(0);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

it.each(globSync('packages/tables/examples/*.ts', { cwd: root }).filter((path) => !path.includes('.test')))(
  'the manual shows %s as it is tested',
  (path) => expect(pages.map(read).join()).toContain(read(path)),
);

it.each(pages)('the links of %s lead somewhere', (page) => {
  const broken = Array.from(read(page).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]+))?\)/g)).filter(
    ([, path = '', anchor]) => {
      const target = join(dirname(page), path || basename(page));
      if (!existsSync(join(root, target))) return true;
      const slugs = Array.from(anchor ? read(target).matchAll(/^#+ (.*)$/gm) : [], ([, title = '']) =>
        title
          .toLowerCase()
          .replace(/[^\w ]/g, '')
          .replaceAll(' ', '-'),
      );
      return anchor !== undefined && !slugs.includes(anchor);
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
