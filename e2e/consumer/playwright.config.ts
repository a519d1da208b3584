import { defineConfig } from '@playwright/test';
import { findChromium } from '../setup/chromium.ts';

export default defineConfig({
  forbidOnly: true,
  workers: 2,
  reporter: 'list',
  timeout: 420_000,
  expect: { timeout: 20_000 },
  use: { launchOptions: { executablePath: findChromium() }, actionTimeout: 20_000 },
});
