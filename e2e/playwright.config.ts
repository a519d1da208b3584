import { defineConfig } from '@playwright/test';
import { web as webApp } from '../scripts/programs.js';
import { findChromium } from './setup/chromium.ts';
import { apiPort, flights, host, relayPort, webPort } from './setup/settings.ts';

const api = `http://${host}:${relayPort}`;
const web = `http://${host}:${webPort}`;
const gracefulShutdown = { signal: 'SIGTERM', timeout: 5000 } as const;

const launchOptions = {
  executablePath: findChromium(),
  // A full Chromium otherwise starts a renderer for the address bar of each test's window.
  args: ['--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI'],
};

export default defineConfig({
  testDir: 'tests',
  forbidOnly: true,
  fullyParallel: true,
  workers: 2,
  reporter: 'list',
  expect: { timeout: 10_000 },
  use: { baseURL: web, launchOptions, screenshot: 'only-on-failure' },
  webServer: [
    {
      command: 'node setup/api.ts',
      url: `${api}/health`,
      env: { HOST: host, API_PORT: apiPort, FLIGHTS: String(flights) },
      timeout: 180_000,
      gracefulShutdown,
    },
    {
      command: `next start --hostname ${host} --port ${webPort}`,
      cwd: '../apps/web',
      url: web,
      env: {
        ...webApp('start', { host, port: Number(webPort), apiUrl: api }).env,
        TZ: 'UTC',
        NEXT_TELEMETRY_DISABLED: '1',
      },
      gracefulShutdown,
    },
  ],
});
