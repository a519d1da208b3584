import { dirname, join } from 'node:path';
import { defineConfig, Rolldown, type UserConfig } from 'tsdown';

/** Puts the whole program of SQLite's readers into a string, which an app's bundler carries along unchanged. */
const readerProgram: Rolldown.Plugin = {
  name: 'reader-program',
  load: {
    filter: { id: /sqlite[\\/]readers[\\/]program\.ts$/ },
    async handler(id) {
      const { output } = await Rolldown.build({
        input: join(dirname(id), 'child.ts'),
        platform: 'node',
        treeshake: { moduleSideEffects: false },
        output: { format: 'cjs', minify: true },
        write: false,
      });
      const [{ code, moduleIds }] = output;
      for (const file of moduleIds) this.addWatchFile(file);
      return `export const readerProgram = ${JSON.stringify(code)};`;
    },
  },
};

const shared: UserConfig = {
  entry: {
    index: 'src/index.ts',
    drizzle: 'src/drizzle.ts',
    protocol: 'src/protocol/index.ts',
    testing: 'src/testing/index.ts',
  },
  platform: 'neutral',
  deps: { neverBundle: [/^node:/] },
};

export default defineConfig([
  // One output file per module lets an app's bundler leave part of the protocol for a later chunk.
  { ...shared, unbundle: true, dts: false, plugins: [readerProgram] },
  // An app's own declarations can spell out a private type only if no module exports it, so these are bundled. They
  // can name a wire type only if its entry is in their program.
  {
    ...shared,
    dts: { emitDtsOnly: true },
    // Split over two files, the builders would have to export the private types that they share.
    outputOptions: {
      codeSplitting: {
        groups: [
          { name: 'builders.d', test: /src[\\/]definition[\\/]/, includeDependenciesRecursively: false },
          // Otherwise the protocol's entry would export those that the builders use.
          { name: 'wire.d', test: /src[\\/]protocol[\\/](?!index\.)/, includeDependenciesRecursively: false },
        ],
      },
    },
    banner: ({ fileName }) =>
      /^(index|drizzle)\.d\.ts$/.test(fileName) ? '/// <reference path="./protocol.d.ts" />' : undefined,
  },
]);
