import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { ReactNode } from 'react';
import { highlight } from 'sugar-high';
import type { DemoTableName } from '../tables/catalog.ts';

/** The file that defines a table, read from the API's source so that it cannot go out of date. */
export async function Definition({ name }: { name: DemoTableName }): Promise<ReactNode> {
  const path = `apps/api/src/tables/${name}.ts`;
  const source = await readFile(join(/* turbopackIgnore: true */ process.cwd(), '../..', path), 'utf8');
  const html = highlight(source.replace(/^import .*\n/gm, '').trim());
  return (
    <figure className="definition" dir="ltr">
      <figcaption>{path}</figcaption>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it. */}
      <pre tabIndex={0}>
        {/* biome-ignore lint/security/noDangerouslySetInnerHtml: the highlighter escapes the source, which is our own. */}
        <code dangerouslySetInnerHTML={{ __html: html }} />
      </pre>
    </figure>
  );
}
