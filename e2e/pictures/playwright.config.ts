import { defineConfig } from '@playwright/test';
import browserTests from '../playwright.config.ts';

const servers = [browserTests.webServer ?? []].flat();

// The browser tests' demo, on a fresh database. One worker keeps the order, since the last pictures change rows.
export default defineConfig({
  ...browserTests,
  testDir: '.',
  workers: 1,
  use: {
    ...browserTests.use,
    viewport: { width: 1280, height: 800 },
    contextOptions: { reducedMotion: 'reduce' },
    actionTimeout: 10_000,
  },
  webServer: servers.map((server) => ({ ...server, cwd: `../${server.cwd ?? ''}` })),
});
