import { globSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { expect, type Page } from '@playwright/test';
import { build, whileServing } from './next.ts';
import { tryReaders } from './readers.ts';

/** Builds the app for production, and uses it as the page says one can. */
export async function tryApp(folder: string, page: Page): Promise<void> {
  const file = join(folder, 'tasks.sqlite');
  rmSync(file, { force: true });
  const database = new DatabaseSync(file);
  database.exec('create table other (id integer); insert into other values (7)');
  build(folder);
  const bundle = globSync(join(folder, '.next/static/**/*.js'))
    .map((file) => readFileSync(file, 'utf8'))
    .join();
  expect(bundle).toContain('rc-toolbar');
  for (const serverOnly of ['MikroORM', 'rowcall_fold', 'createTables()', 'tasks.sqlite'])
    expect(bundle.includes(serverOnly), serverOnly).toBe(false);

  await whileServing(folder, async (url, log) => {
    expect(await (await fetch(url)).text()).toMatch(/<td[^>]*>Task 49</);
    await useTable(page, url);
    await tryReaders(url, log);
  });
  expect(database.prepare('select id from other').get()?.id, 'The app leaves other tables alone.').toBe(7);
  database.close();
}

export async function useTable(page: Page, url: string): Promise<void> {
  const pageRequests: string[] = [];
  page.on('request', (request) => void (request.url().includes('/tables.tasks') && pageRequests.push(request.url())));
  await page.goto(url, { waitUntil: 'networkidle' });
  await expect(page.getByText('1–25 of 60').first()).toBeVisible();

  await page.getByRole('button', { name: 'Filter Status' }).click();
  await expect(page.getByRole('checkbox', { name: /Open/ })).toBeVisible();
  expect(pageRequests, 'The prefetched rows are not fetched again.').toEqual([]);
  await page.getByRole('checkbox', { name: /Open/ }).click();
  await expect(page.getByText('1–25 of 40').first()).toBeVisible();
  await page.keyboard.press('Escape');

  await page.getByRole('checkbox', { name: 'Select page' }).click();
  await page.getByRole('button', { name: 'Finish' }).click();
  await page.getByRole('dialog').getByLabel('Note').fill('Shipped');
  await page.getByRole('dialog').getByRole('button', { name: 'Finish' }).click();
  await expect(page.getByText('1–15 of 15').first()).toBeVisible();

  const csv = await (await fetch(`${url}/export/tasks.csv?status.in=done`)).text();
  expect(csv.match(/,Shipped\r\n/g)).toHaveLength(25);
}
