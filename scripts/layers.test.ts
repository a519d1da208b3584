import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { foldersInCircles, importsOf, readSourceFiles, upwardImports } from './layers.ts';

describe('packages/tables', () => {
  const files = readSourceFiles(fileURLToPath(new URL('../packages/tables/src', import.meta.url)));
  const layers =
    'index.ts drizzle.ts common.ts testing trpc endpoints request definition adapters sql query errors protocol'.split(
      ' ',
    );
  const importing = (pattern: RegExp) =>
    [...files].filter(([path, text]) => importsOf(path, text).some((name) => pattern.test(name))).map(([path]) => path);
  const outside = (paths: string[], allowed: RegExp) => paths.filter((path) => !allowed.test(path));

  it('a layer imports only those below it', () => {
    expect(upwardImports(files, layers)).toEqual([]);
  });

  it('no folder within a layer is part of a circle', () => {
    expect(foldersInCircles(files)).toEqual([]);
  });

  it('only its adapter imports MikroORM', () => {
    expect(outside(importing(/^@mikro-orm\//), /^adapters\/mikro-orm\//)).toEqual([]);
  });

  it('only its adapter imports Drizzle', () => {
    expect(outside(importing(/^drizzle-orm/), /^adapters\/drizzle\//)).toEqual([]);
  });

  it('only adapters import the SQL engine', () => {
    expect(outside(importing(/^\.\/sql\//), /^(adapters|sql)\//)).toEqual([]);
  });

  it('only a dialect knows which database it is', () => {
    const knowing = [...files].filter(([, text]) => /'(sqlite|postgresql|mariadb)'|dialect\.database\b/.test(text));
    const paths = knowing.map(([path]) => path);
    expect(outside(paths, /^sql\/dialects\/|^query\/transformers\.ts$/)).toEqual([]);
    expect(outside(importing(/^\.\/sql\/dialects\/\w+\//), /^sql\/dialects\/|\/open-database\.ts$/)).toEqual([]);
  });

  it('the protocol imports no package, since it runs in browsers', () => {
    expect(importing(/^[^.]/).filter((path) => path.startsWith('protocol/'))).toEqual([]);
  });

  it("nothing reads tRPC's private _def", () => {
    expect([...files].filter(([, text]) => /\b_def\b/.test(text)).map(([path]) => path)).toEqual([]);
  });
});

describe('packages/ui', () => {
  const files = readSourceFiles(fileURLToPath(new URL('../packages/ui/src', import.meta.url)));

  it('a layer imports only those below it', () => {
    expect(upwardImports(files, 'testing index.ts server.ts table features model base'.split(' '))).toEqual([]);
  });

  it('no folder within a layer is part of a circle', () => {
    expect(foldersInCircles(files)).toEqual([]);
  });

  it('the model draws nothing', () => {
    const drawing = [...files].filter(([path, text]) => path.startsWith('model/') && /<\/[a-z]|className/.test(text));
    expect(drawing.map(([path]) => path)).toEqual([]);
  });
});

describe('the check', () => {
  it.each([
    "import { a } from '../top/a.ts';",
    "import type {\n  A,\n} from '../top/a.ts';",
    "export * from '../top/a.ts';",
    "type A = import('../top/a.ts').A;",
    "import '../top/a.ts';",
  ])('sees %s', (text) => {
    const files = new Map([['bottom/b.ts', text]]);
    expect(upwardImports(files, ['top', 'bottom'])).toEqual(['bottom/b.ts imports top/a.ts']);
  });

  it('sees a folder that has no place', () => {
    expect(upwardImports(new Map([['utils/a.ts', '']]), ['top'])).toEqual(['utils/a.ts is in no layer']);
  });

  it('sees a circle through a folder and a file beside it', () => {
    const files = new Map([
      ['top/inner/a.ts', "import '../b.ts';"],
      ['top/b.ts', "import './inner/c.ts';"],
    ]);
    expect(foldersInCircles(files)).toEqual(['top/inner']);
  });
});
