import { join } from 'node:path';

/**
 * The code of a reader's process, as CommonJS. Once an app is bundled, no file of ours lies beside it, so the build puts
 * all of `child.ts` and its imports into this string: see `tsdown.config.ts`. This form is for running from the sources,
 * where the cache spares each process the stripping of types.
 */
export const readerProgram: string = `
  const { enableCompileCache, flushCompileCache } = require('node:module');
  enableCompileCache();
  require(${JSON.stringify(join(import.meta.dirname, 'child.ts'))});
  flushCompileCache();`;
