import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { host } from './settings.ts';

/** A demo page as a person uses it, with a record of what it asked the server. */
export class TablePage {
  readonly page: Page;
  readonly search: Locator;
  readonly summary: Locator;
  readonly rows: Locator;
  /** The `searchParams` of each request for a page of rows. */
  readonly pageRequests: string[] = [];
  /** Requests to Next.js to draw a route again. */
  readonly routeRequests: string[] = [];

  constructor(page: Page) {
    this.page = page;
    this.search = page.getByRole('searchbox', { name: 'Search' });
    this.summary = page.getByRole('status').and(page.locator('.rc-summary'));
    this.rows = page.locator('tbody tr');
    page.on('request', (request) => {
      if (request.url().includes('/trpc/tables.')) this.pageRequests.push(request.postDataJSON().json.searchParams);
      if (request.headers().rsc) this.routeRequests.push(request.url());
    });
  }

  async open(url: string): Promise<void> {
    await this.page.goto(url);
    await this.settled();
  }

  async settled(): Promise<void> {
    await expect(this.page.locator('.rc-root').first()).toBeVisible();
    await expect(this.page.locator('.rc-root:not([data-interactive][data-status="ready"])')).toHaveCount(0);
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.settled();
  }

  /** Sets the site's switches, such as `user` or `language`, for the pages opened afterwards. */
  async choose(switches: Record<string, string>): Promise<void> {
    const cookies = Object.entries(switches).map(([name, value]) => ({
      name: `rowcall-demo-${name}`,
      value,
      domain: host,
      path: '/',
    }));
    await this.page.context().addCookies(cookies);
  }

  /** Opens a filter's dropdown, from its header or else from "Add filter", and gives it. */
  async filter(label: string): Promise<Locator> {
    if (await this.button(`Filter ${label}`).isVisible()) await this.button(`Filter ${label}`).click();
    else {
      await this.button('Add filter').click();
      await this.page.getByRole('option', { name: label, exact: true }).click();
    }
    const dropdown = this.page.getByRole('dialog', { name: `Filter ${label}` });
    await expect(dropdown).toBeVisible();
    return dropdown;
  }

  /** Pastes into the focused control, through the browser's own clipboard. */
  async paste(text: string): Promise<void> {
    await this.page.evaluate((copied) => {
      const copy = (event: ClipboardEvent): void => {
        event.preventDefault();
        event.clipboardData?.setData('text/plain', copied);
      };
      document.addEventListener('copy', copy, { once: true });
    }, text);
    await this.page.keyboard.press('ControlOrMeta+c');
    await this.page.keyboard.press('ControlOrMeta+v');
  }

  /** The distinct texts of a column, sorted. */
  async values(column: string): Promise<string[]> {
    return [...new Set(await this.cells(column).allTextContents())].sort();
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  header(name: string): Locator {
    return this.page.getByRole('columnheader', { name, exact: true });
  }

  cells(column: string): Locator {
    return this.page.locator(`tbody td[data-column="${column}"]`);
  }

  async numbers(column: string): Promise<number[]> {
    return (await this.cells(column).allTextContents()).map((text) => Number(text.replaceAll(',', '')));
  }

  historyLength(): Promise<number> {
    return this.page.evaluate(() => history.length);
  }
}

/** Gives each test a `table`, and fails it on an uncaught error, which is how React reports a failed hydration. */
export const test = base.extend<{ table: TablePage }>({
  table: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(new TablePage(page));
    expect(errors).toEqual([]);
  },
});
