import { globSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import type { CodeBlock } from '../../scripts/manual/code-blocks.ts';
import { blocksOf, run, write, writeFiles } from './app.ts';
import { build, whileServing } from './next.ts';
import { useTable } from './try-app.ts';

export const manual: CodeBlock[] = blocksOf('drizzle.md');

/** Writes the page's files, and the three that it takes from "Getting started". */
export function writeDrizzleFiles(folder: string, scope: '@rowcall' | 'rowcall'): void {
  const ofTrpc = ['app/api/trpc/[trpc]/route.ts', 'app/providers.tsx', 'app/layout.tsx'];
  writeFiles(folder, scope, [
    ...blocksOf('getting-started.md').filter(({ file = '' }) => ofTrpc.includes(file)),
    ...manual,
  ]);
}

export function expectNoMikroOrm(folder: string): void {
  expect(globSync('node_modules/**/@mikro-orm/*', { cwd: folder })).toEqual([]);
}

function removeDatabase(folder: string): void {
  for (const file of globSync('tasks.sqlite*', { cwd: folder })) rmSync(join(folder, file));
}

/** Builds the app for production, and uses it as the page says one can. */
export async function tryDrizzleApp(folder: string, page: Page): Promise<void> {
  removeDatabase(folder);
  build(folder);
  const holding = (pattern: string, text: RegExp): string[] =>
    globSync(pattern, { cwd: folder }).filter((file) => text.test(readFileSync(join(folder, file), 'utf8')));
  expect(holding('.next/server/**/*.js', /rowcall_fold/)).not.toEqual([]);
  // The second is a method that Rowcall's own adapter for MikroORM calls.
  expect(holding('.next/{server,static}/**/*.js', /@mikro-orm|getMetadata\(\)\.(find|get)/)).toEqual([]);
  expect(holding('.next/static/**/*.js', /drizzle:entityKind|rowcall_fold|tasks\.sqlite/)).toEqual([]);

  await whileServing(folder, async (url, log) => {
    expect(await (await fetch(url)).text()).toContain('Task 49');
    await useTable(page, url);

    await page.goto(url, { waitUntil: 'networkidle' });
    await expect(page.getByRole('row', { name: /Task 1\b/ })).toContainText(/Website.*urgent.*easy/);
    await page.getByRole('gridcell', { name: 'Task 3', exact: true }).click();
    const saved = page.waitForResponse(/tableEdits/);
    await page.keyboard.type('Pay the rent\n');
    await saved;
    expect(await (await fetch(`${url}/export/tasks.csv?q=rent`)).text()).toContain('Pay the rent,');

    await page.getByRole('button', { name: 'Group by' }).click();
    await page.getByRole('dialog', { name: 'Group by' }).getByRole('button', { name: 'Project' }).click();
    await page.keyboard.press('Escape');
    const groups = page.locator('.rc-row[aria-level="1"]');
    await expect(groups).toHaveText([/Billing.*12/, /Website.*48/]);
    await groups.first().getByRole('button').click();
    await expect(page.locator('.rc-row[aria-level="2"]')).toHaveCount(12);
    expect(log()).not.toMatch(/Rowcall:|error/i);
  });
}

/** With `skipLibCheck` off. Drizzle's own declarations name drivers that are not installed, so their errors are left out. */
export function checkDrizzleTypes(folder: string, scope: '@rowcall' | 'rowcall'): void {
  write(
    folder,
    'check-types.cjs',
    `const ts = require('typescript');
    const options = {
      strict: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Preserve, types: ['node'],
      declaration: true, emitDeclarationOnly: true, rootDir: 'server', outDir: 'types',
    };
    const [plain, parsed] = [ts.createCompilerHost(options), new Map()];
    // The second program parses only what is new.
    const host = { ...plain, getSourceFile: (name, ...rest) => parsed.get(name) ?? parsed.set(name, plain.getSourceFile(name, ...rest)).get(name) };
    const report = (errors) => process.stdout.write(ts.formatDiagnostics(errors, host));
    const check = (roots, isChecked) => {
      const program = ts.createProgram(roots, options, host);
      report(program.getSourceFiles().filter(({ fileName }) => isChecked(fileName)).flatMap((file) => program.getSemanticDiagnostics(file)));
      return program;
    };
    const isOwn = (name) => !name.includes('node_modules');
    report(check(ts.sys.readDirectory('server'), (name) => isOwn(name) || /node_modules\\/@?rowcall\\//.test(name)).emit().diagnostics);
    check(['types/client.ts'], isOwn);`,
  );
  write(folder, 'server/testing.ts', `export * from '${scope}/tables/testing';`);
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
  expect(run(folder, [process.execPath, 'check-types.cjs'])).toBe('');
  rmSync(join(folder, 'types'), { recursive: true });
}

/** Runs the page's other examples in Node, through the entry for tests, on a new database. */
export function tryDrizzleExamples(folder: string, scope: '@rowcall' | 'rowcall'): void {
  removeDatabase(folder);
  write(
    folder,
    'examples.mjs',
    `import { registerHooks } from 'node:module';
    import { testTable } from '${scope}/tables/testing';

    // A bundler finds these files without their extension.
    registerHooks({
      resolve: (name, context, next) => next(/^\\.\\/[\\w-]+$/.test(name) && context.parentURL.endsWith('.ts') ? name + '.ts' : name, context),
    });
    const files = ['trpc', 'router', 'conditions', 'actions', 'edits', 'workload', 'saved-views'];
    const { t, createContext, tables, appRouter, savedViews, ...all } = Object.assign(
      {},
      ...(await Promise.all(files.map((file) => import('./server/' + file + '.ts')))),
    );
    const ctx = await createContext();
    ctx.db.$client.exec(\`
      create view workload as select team, status, count(*) as tasks from task group by team, status;
      create table saved_view (id text primary key, owner text not null, revision integer not null, document text not null);
    \`);
    const router = t.router(tables.mount(all));
    const api = router.createCaller(ctx);
    const table = (name) => testTable(router, name, createContext);
    await table('noting').run('describe', { key: 1 });
    await api.tableEdits.planning({
      changes: [{ key: 1, column: 'project.name', from: 1, to: 2 }, { key: 1, column: 'isDone', from: false, to: true }],
    });
    await api.tableViews.personal.savePreferences({ preferences: { pageSize: 10 } });
    const [{ note, status, _project_name }] = await table('tasks').rows({});
    console.log(JSON.stringify({
      first: [note, status, _project_name],
      billing: (await table('billing').rows({})).length,
      openUnlessRed: (await table('openUnlessRed').rows({})).length,
      workload: (await table('workload').rows({}))[0],
      owners: (await ctx.db.select().from(savedViews)).map(({ owner }) => owner),
    }));`,
  );
  expect(JSON.parse(run(folder, [process.execPath, 'examples.mjs']))).toEqual({
    first: ['Website, urgent, easy', 'done', 'Billing'],
    billing: 13,
    openUnlessRed: 60,
    workload: { _key: ['blue', 'done'], team: 'blue', status: 'done', tasks: 20 },
    owners: ['1'],
  });
}
