import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { globSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { freePort } from '../../packages/tables/fixtures/postgres-server.ts';
import { environment, run } from './app.ts';

const next = [process.execPath, 'node_modules/next/dist/bin/next'];

/** Builds the app for production, and uses it as the page says one can. */
export async function tryApp(folder: string, page: Page): Promise<void> {
  for (const left of ['.next', 'tasks.sqlite']) rmSync(join(folder, left), { recursive: true, force: true });
  run(folder, [...next, 'build']);
  const bundle = globSync(join(folder, '.next/static/**/*.js'))
    .map((file) => readFileSync(file, 'utf8'))
    .join();
  expect(bundle).toContain('rc-toolbar');
  for (const serverOnly of ['MikroORM', 'rowcall_fold', 'createTables()', 'tasks.sqlite'])
    expect(bundle.includes(serverOnly), serverOnly).toBe(false);

  const port = await freePort();
  const server = spawn(process.execPath, [...next.slice(1), 'start', '-H', '127.0.0.1', '-p', `${port}`], {
    cwd: folder,
    env: environment,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  try {
    const url = `http://127.0.0.1:${port}`;
    await expect
      .poll(() => fetch(url).then((response) => response.text(), String), { timeout: 60_000 })
      .toMatch(/<td[^>]*>Task 49</);
    await useTable(page, url);
  } finally {
    server.kill();
    await once(server, 'exit');
  }
}

async function useTable(page: Page, url: string): Promise<void> {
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
