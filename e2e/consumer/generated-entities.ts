import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { blocksOf, install, run, write, writeFiles } from './app.ts';

const blocks = blocksOf('existing-database.md');
const fileOf = (name: string): string => blocks.find(({ file }) => file === name)?.code ?? '';

/** The generator's options, by the route that serves their entities. */
export const styles = {
  schemas: "entityDefinition: 'entitySchema',",
  classes: '',
  decorators: "entityDefinition: 'decorators', scalarTypeInDecorator: true,",
  inferred: 'inferEntityType: true,',
};

const rows = `
  insert into artist values (1, 'Trio'), (2, 'Quartet');
  insert into album values (1, 1, 'First', 9.99, '2021-03-04 12:00:00'), (2, 2, 'Second', 5.01, null), (3, 1, 'Third', 2.5, null);`;

const route = (router: string): string => `
  import { appRouter, createContext } from '../../../server/${router}';

  export const dynamic = 'force-dynamic';

  export async function GET() {
    const caller = appRouter.createCaller(await createContext());
    const { rows } = await caller.tables.albums({ search: 'trio', sort: [{ id: 'price' }] });
    const { summaries } = await caller.tableTotals.albums();
    return Response.json({ titles: rows.map(({ title }) => title), sum: Number(summaries.price.sum) });
  }`;

/** What each of the routes answers. */
export const shopAnswer = { titles: ['Third', 'First'], sum: 17.5 };

/** Follows "An existing database" in the app, once as it is written and once for each other style. */
export function addGeneratedEntities(folder: string): void {
  install(folder, ['@mikro-orm/decorators@7', 'reflect-metadata'], blocks);
  writeFiles(folder, '@rowcall', blocks);
  const database = new DatabaseSync(join(folder, 'shop.sqlite'));
  database.exec(blocks.find(({ language }) => language === 'sql')?.code + rows);
  database.close();
  const tsconfig = JSON.parse(readFileSync(join(folder, 'tsconfig.json'), 'utf8'));
  tsconfig.compilerOptions.experimentalDecorators = true;
  write(folder, 'tsconfig.json', JSON.stringify(tsconfig));

  for (const [style, options] of Object.entries(styles)) {
    const home = style === 'schemas' ? '' : `generated/${style}/`;
    const script = fileOf('generate-entities.mjs')
      .replace(styles.schemas, options)
      .replace("path: 'server/", `path: 'server/${home}`);
    write(folder, 'generate-entities.mjs', script);
    run(folder, [process.execPath, 'generate-entities.mjs']);
    write(folder, `server/${home}shop.ts`, fileOf('server/shop.ts'));
    write(folder, `app/shop/${style}/route.ts`, route(`${home}shop`));
  }
}

export function removeGeneratedEntities(folder: string): void {
  for (const path of ['app/shop', 'server/generated', 'server/shop.ts'])
    rmSync(join(folder, path), { recursive: true });
}
