import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { createEmptyApp, install, npm, root, run, write, writeFiles } from './app.ts';
import { checkDrizzleTypes, expectNoMikroOrm, manual, tryDrizzleExamples, writeDrizzleFiles } from './drizzle-app.ts';
import { addGeneratedEntities, removeGeneratedEntities, shopAnswer, styles } from './generated-entities.ts';
import { build, whileServing } from './next.ts';
import { addReadersRoute, tryReaders } from './readers.ts';
import { tryApp } from './try-app.ts';

test.describe.configure({ mode: 'serial' });

let folder = '';

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'rowcall-consumer-'));
  createEmptyApp(folder);
});

test.afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('the app of "Getting started" works with the packed packages', async ({ page }) => {
  const packed = JSON.parse(
    npm(root, ['pack', '--json', '--pack-destination', folder, '-w', 'packages/tables', '-w', 'packages/ui']),
  );
  install(
    folder,
    Object.values<{ filename: string }>(packed).map(({ filename }) => `./${filename}`),
  );
  writeFiles(folder, '@rowcall');
  addReadersRoute(folder, '@rowcall');
  await tryApp(folder, page);
});

test('TypeScript 5.9 emits declarations for its tables and router, and a client infers rows from them', () => {
  const tsc = [
    process.execPath,
    'node_modules/typescript/bin/tsc',
    '--strict',
    '--skipLibCheck',
    '--target',
    'es2022',
    '--module',
    'preserve',
  ];
  expect(run(folder, [...tsc.slice(0, 2), '--version'])).toContain('5.9');
  run(folder, [...tsc, '--declaration', '--emitDeclarationOnly', '--outDir', 'types', 'server/router.ts']);
  expect(readFileSync(join(folder, 'types', 'router.d.ts'), 'utf8')).toContain('export declare const appRouter');
  write(
    folder,
    'types/client.ts',
    `import { createTRPCClient } from '@trpc/client';
    import type { AppRouter } from './router';
    const client = createTRPCClient<AppRouter>({ links: [] });
    export const due: Promise<Date | undefined> = client.tables.tasks.query().then(({ rows }) => rows[0]?.dueAt);
    // @ts-expect-error
    client.tables.tasks.query({ sort: [{ id: 'team' }] });`,
  );
  run(folder, [...tsc, '--noEmit', 'types/client.ts']);
  rmSync(join(folder, 'types'), { recursive: true });
});

test('generated entities survive the production build, in each style that Next compiles', async () => {
  addGeneratedEntities(folder);
  build(folder);
  await whileServing(folder, async (url, log) => {
    for (const style of Object.keys(styles))
      expect(await (await fetch(`${url}/shop/${style}`)).json(), style).toEqual(shopAnswer);
    expect(log()).toContain('Checked the tables: albums');
    expect(log()).not.toContain('Rowcall:');
  });
});

test('without the manual’s setting they do not, and the log names it', async () => {
  const config = readFileSync(join(folder, 'next.config.ts'), 'utf8');
  write(folder, 'next.config.ts', config.replace('serverMinification: false', ''));
  rmSync(join(folder, 'instrumentation.ts'));
  build(folder);
  await whileServing(folder, async (url, log) => {
    expect((await fetch(`${url}/shop/classes`)).status).toBe(500);
    expect(log()).toMatch(/the table "albums" may not work.*serverMinification: false/);
    // This is the one build that is minified.
    await tryReaders(url, log);
  });
  removeGeneratedEntities(folder);
});

test('the git URL installs', () => {
  npm(folder, ['uninstall', '@rowcall/tables', '@rowcall/ui']);
  install(folder, [`git+${pathToFileURL(root).href}`]);
  expect(
    run(folder, [
      process.execPath,
      '-p',
      "import('rowcall/tables/protocol').then((codec) => console.log(codec.encodeTableState({ page: 2 })))",
    ]),
  ).toContain('page=2');
});

test('the app works with it too', async ({ page }) => {
  writeFiles(folder, 'rowcall');
  addReadersRoute(folder, 'rowcall');
  await tryApp(folder, page);
});

test('the tables of the page "Drizzle" work with the git URL, without MikroORM', () => {
  const { dependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  npm(folder, ['uninstall', ...Object.keys(dependencies).filter((name) => name.startsWith('@mikro-orm/'))]);
  const needed = manual.flatMap(({ language, code }) => (language === 'sh' ? code.split(/\s/) : []));
  npm(folder, ['install', ...needed.filter((name) => /drizzle|sqlite/.test(name))]);
  expectNoMikroOrm(folder);
  rmSync(join(folder, 'server'), { recursive: true, force: true });
  writeDrizzleFiles(folder, 'rowcall');
  tryDrizzleExamples(folder, 'rowcall');
  checkDrizzleTypes(folder, 'rowcall');
});
