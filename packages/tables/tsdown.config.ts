import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: { index: 'src/index.ts', protocol: 'src/protocol/index.ts', testing: 'src/testing/index.ts' },
  platform: 'neutral',
  // One output file per module lets an app's bundler leave part of the protocol for a later chunk.
  unbundle: true,
  deps: { neverBundle: [/^node:/] },
  dts: true,
  // An app's declarations name wire types, which TypeScript can do only if their entry is in its program.
  banner: ({ fileName }) => (fileName === 'index.d.ts' ? '/// <reference path="./protocol.d.ts" />' : undefined),
});
