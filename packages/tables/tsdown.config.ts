import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: { index: 'src/index.ts', protocol: 'src/protocol/index.ts', testing: 'src/testing/index.ts' },
  platform: 'neutral',
  deps: { neverBundle: [/^node:/] },
  dts: true,
});
