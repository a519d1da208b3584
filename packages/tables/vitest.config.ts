import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@rowcall/tables': new URL('src/index.ts', import.meta.url).pathname } },
  test: {
    name: 'tables',
    globalSetup: 'fixtures/start-databases.ts',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    typecheck: { enabled: true, tsconfig: 'tsconfig.types.json' },
  },
});
