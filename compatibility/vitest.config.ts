import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    name: 'compatibility',
    globalSetup: '../packages/tables/fixtures/start-databases.ts',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Node loads the built packages untransformed, as it does in an app that has installed them.
    server: { deps: { external: [/\/packages\/\w+\/dist\//] } },
  },
});
