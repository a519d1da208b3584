import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: import.meta.dirname,
  test: {
    globalSetup: 'fixtures/start-pooled-database.ts',
    include: [
      'src/endpoints/actions/{lock-selection,run-action}.test.ts',
      'src/endpoints/views.test.ts',
      'src/sql/reading/stream-rows.test.ts',
      'src/testing/conformance/suite.test.ts',
      'src/trpc/{check-tables,pooler}.test.ts',
    ],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
