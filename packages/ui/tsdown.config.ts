import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: ['src/index.ts', 'src/server.ts'],
  platform: 'neutral',
  // One output file per module keeps each 'use client' where it was written.
  unbundle: true,
  checks: { moduleLevelDirective: false },
  copy: ['src/styles.css'],
  dts: true,
});
