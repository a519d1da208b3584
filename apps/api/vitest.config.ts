import { defineConfig } from 'vitest/config';

export default defineConfig({
  // These tests seed real databases and start real processes.
  test: { globalSetup: '../../packages/tables/fixtures/start-databases.ts', testTimeout: 60_000, hookTimeout: 60_000 },
});
