import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    name: 'tables',
    globalSetup: 'fixtures/start-databases.ts',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    typecheck: { enabled: true, tsconfig: 'tsconfig.types.json' },
  },
});
