import { randomUUID } from 'node:crypto';
import { type APIRequestContext, expect, type Locator, type Page } from '@playwright/test';
import { test as base } from './table-page.ts';

/** Servers that belong to one test, so that it may change them while other tests run. */
export class Fleet {
  /** Starts each name. It sorts after the seeded servers, whose first pages other tests read. */
  readonly prefix = `zz${randomUUID().slice(0, 8)}`;
  /** The table, narrowed to these servers. */
  readonly url = `/servers?q=${this.prefix}`;
  /** The input of each mutation that the page has sent. */
  readonly mutations: unknown[] = [];
  readonly #api: APIRequestContext;

  constructor(page: Page) {
    this.#api = page.request;
    page.on('request', (request) => {
      if (request.url().includes('/trpc/tableActions.')) this.mutations.push(request.postDataJSON().json);
    });
  }

  name(number: number): string {
    return `${this.prefix}-${String(number).padStart(2, '0')}`;
  }

  /** Creates servers numbered from 1, and gives their ids. `fields` is the further input of the first ones. */
  async add(count: number, fields: object[] = []): Promise<number[]> {
    const ids: number[] = [];
    for (let index = 0; index < count; index++) {
      const input = { name: this.name(index + 1), ...fields[index] };
      ids.push((await this.#call<{ result: { id: number } }>('tableActions.servers.create', { input })).result.id);
    }
    return ids;
  }

  async remove(key: number | undefined): Promise<void> {
    await this.#call('tableActions.servers.delete', { key });
  }

  /** The numbers of those that the server still has in service. */
  async left(): Promise<number[]> {
    const input = { search: this.prefix, pageSize: 100 };
    const { rows } = await this.#call<{ rows: { name: string }[] }>('tables.servers', input);
    return rows.map(({ name }) => Number(name.slice(-2)));
  }

  async #call<Output>(procedure: string, json: object): Promise<Output> {
    const response = await this.#api.post(`/trpc/${procedure}`, { data: { json } });
    await expect(response).toBeOK();
    return (await response.json()).result.data.json;
  }
}

/** The controls of a table's actions. */
export class Controls {
  readonly dialog: Locator;
  readonly menu: Locator;
  readonly rowBoxes: Locator;
  readonly pageBox: Locator;
  readonly more: Locator;
  readonly #page: Page;

  constructor(page: Page) {
    this.#page = page;
    this.dialog = page.getByRole('dialog').or(page.getByRole('alertdialog'));
    this.menu = page.getByRole('menu');
    this.rowBoxes = page.getByRole('checkbox', { name: /^Select row/ });
    this.pageBox = page.getByRole('checkbox', { name: 'Select page' });
    this.more = page.getByRole('button', { name: 'More' });
  }

  item(name: string): Locator {
    return this.menu.getByRole('menuitem', { name });
  }

  inDialog(name: string): Locator {
    return this.dialog.getByRole('button', { name, exact: true });
  }

  /** What the page announces. */
  outcome(text: string | RegExp): Locator {
    return this.#page.getByRole('status').or(this.#page.getByRole('alert')).filter({ hasText: text });
  }

  async choose(name: string, row = 0): Promise<void> {
    await this.more.nth(row).click();
    await this.item(name).click();
  }

  async archive(): Promise<void> {
    await this.#page.getByRole('button', { name: 'Archive' }).click();
    await this.dialog.getByLabel('Reason').fill('Replaced');
    await this.inDialog('Archive').click();
  }
}

export const test = base.extend<{ fleet: Fleet; controls: Controls }>({
  fleet: ({ page }, use) => use(new Fleet(page)),
  controls: ({ page }, use) => use(new Controls(page)),
});
