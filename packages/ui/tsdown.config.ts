import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: ['src/index.ts', 'src/server.ts'],
  platform: 'neutral',
  // One output file per module keeps each 'use client' where it was written.
  unbundle: true,
  checks: { moduleLevelDirective: false },
  hooks: {
    // One stylesheet is shipped: the shared rules, then those that each feature keeps beside its code.
    'build:done': () => {
      const sheets = ['src/base/styles.css', ...globSync('src/*/**/*.css').sort()];
      writeFileSync('dist/styles.css', [...new Set(sheets)].map((path) => readFileSync(path, 'utf8')).join('\n'));
    },
  },
  dts: true,
});
