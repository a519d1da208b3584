import type { Page } from '@playwright/test';

/**
 * The server keeps preferences for each user and table, and tests run at the same time. So a test that changes them,
 * as choosing a page size does, has a pair here that no other test opens.
 */
export const ownTables = {
  pageSize: { user: 'acme-viewer', url: '/airports' },
  columns: { user: 'globex-admin', url: '/airports' },
  resizing: { user: 'globex-admin', url: '/flights' },
  views: { user: 'acme-viewer', url: '/strikes' },
  defaultView: { user: 'acme-viewer', url: '/flights' },
} as const;

/** For a test that arranges columns and needs no reload: its changes stay on screen, and never reach the server. */
export async function neverSavePreferences(page: Page): Promise<void> {
  await page.addInitScript(() => {
    const send = window.fetch;
    window.fetch = (url, options) =>
      String(url).includes('savePreferences') ? new Promise(() => {}) : send(url, options);
  });
}
