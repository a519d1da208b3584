import { defineConfig, type UserConfig } from 'tsdown';

const shared: UserConfig = {
  entry: { index: 'src/index.ts', protocol: 'src/protocol/index.ts', testing: 'src/testing/index.ts' },
  platform: 'neutral',
  deps: { neverBundle: [/^node:/] },
};

export default defineConfig([
  // One output file per module lets an app's bundler leave part of the protocol for a later chunk.
  { ...shared, unbundle: true, dts: false },
  // An app's own declarations can spell out a private type only if no module exports it, so these are bundled. They
  // can name a wire type only if its entry is in their program.
  {
    ...shared,
    dts: { emitDtsOnly: true },
    banner: ({ fileName }) => (fileName === 'index.d.ts' ? '/// <reference path="./protocol.d.ts" />' : undefined),
  },
]);
