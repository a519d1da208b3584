import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { transform } from 'lightningcss';
import { type OutputChunk, rolldown } from 'rolldown';
import { root } from './programs.js';

/** What an app has before it adds a table. */
const peers = /^(react|react-dom|@trpc\/[^/]+|@tanstack\/react-query)(\/|$)/;

export interface Part {
  /** Minified and gzipped. */
  bytes: number;
  /** The source files that it has code from. */
  modules: string[];
}

/** Bundles `entry` against the built packages, as an app would. Both parts include the stylesheet. */
export async function measure(entry: string): Promise<{ firstLoad: Part; everything: Part }> {
  const input = join(root, 'entry.js');
  await using build = await rolldown({
    input,
    external: peers,
    // As in an app, nothing imports the entry, so what it shares with later chunks can stay in it.
    preserveEntrySignatures: 'allow-extension',
    platform: 'browser',
    transform: { define: { 'process.env.NODE_ENV': '"production"' } },
    checks: { moduleLevelDirective: false },
    plugins: [
      { name: 'entry', resolveId: (id) => (id === input ? id : null), load: (id) => (id === input ? entry : null) },
    ],
  });
  const { output } = await build.generate({ minify: true });
  const chunks = output.filter((file) => file.type === 'chunk');
  const first = new Set(chunks.filter((chunk) => chunk.isEntry));
  for (const { imports } of first) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) first.add(chunk);
  }

  const filename = join(root, 'packages/ui/dist/styles.css');
  const styles = transform({ filename, code: readFileSync(filename), minify: true }).code;
  const weigh = (files: OutputChunk[]): Part => ({
    bytes: [styles, ...files.map(({ code }) => code)].reduce((sum, code) => sum + gzipSync(code).length, 0),
    modules: files.flatMap(({ modules }) => Object.keys(modules).filter((id) => modules[id]?.renderedLength)),
  });
  return { firstLoad: weigh([...first]), everything: weigh(chunks) };
}
