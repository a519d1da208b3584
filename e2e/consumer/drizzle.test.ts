import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from '@playwright/test';
import { createEmptyApp, install, npm, root } from './app.ts';
import {
  checkDrizzleTypes,
  expectNoMikroOrm,
  manual,
  tryDrizzleApp,
  tryDrizzleExamples,
  writeDrizzleFiles,
} from './drizzle-app.ts';

test.describe.configure({ mode: 'serial' });

let folder = '';

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'rowcall-drizzle-'));
  createEmptyApp(folder);
});

test.afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('the page "Drizzle" installs the packed packages without MikroORM', () => {
  npm(root, ['pack', '--pack-destination', folder, '-w', 'packages/tables', '-w', 'packages/ui']);
  install(folder, [], manual);
  expectNoMikroOrm(folder);
  writeDrizzleFiles(folder, '@rowcall');
});

test('its other examples work, through the entry for tests', () => tryDrizzleExamples(folder, '@rowcall'));

test('TypeScript 5.9 checks Rowcall’s declarations and emits the app’s', () => checkDrizzleTypes(folder, '@rowcall'));

test('its app works', ({ page }) => tryDrizzleApp(folder, page));
