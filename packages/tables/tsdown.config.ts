import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: { index: 'src/index.ts', protocol: 'src/protocol/index.ts', testing: 'src/testing/index.ts' },
  platform: 'neutral',
  deps: { neverBundle: [/^node:/] },
  dts: true,
  // An app's declarations name wire types, which TypeScript can do only if their entry is in its program.
  banner: ({ fileName }) => (fileName === 'index.d.ts' ? '/// <reference path="./protocol.d.ts" />' : undefined),
});
