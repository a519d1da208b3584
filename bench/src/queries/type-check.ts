import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { figure, printTable, verdict } from '../report.ts';

const root = join(import.meta.dirname, '..', '..', '..');

const kinds = [
  ['text', 'string()'],
  ['number', 'integer()'],
  ['dateTime', 'datetime().nullable()'],
  ['boolean', 'boolean()'],
] as const;

/** An entity of its own, a table of 20 columns with a hook and an action, and a call that uses its types. */
function tableSource(table: number): string {
  const fields = Array.from({ length: 18 }, (_, index) => ({
    name: `t${table}f${index}`,
    kind: kinds[index % kinds.length] ?? kinds[0],
  }));
  const first = fields[0]?.name;
  return `
    const E${table} = defineEntity({ name: 'E${table}', properties: { id: p.integer().primary(), tenant: p.string(),
      owner: () => p.manyToOne(Owner).nullable(), ${fields.map(({ name, kind }) => `${name}: p.${kind[1]}`)} } });
    const t${table} = tables.from(E${table})
      .columns((c) => [c.data('id'), c.text('owner.name').sortable().fallback(),
        ${fields.map(({ name, kind }) => `c.${kind[0]}('${name}').sortable().filterable()`)}])
      .beforeQuery(({ query, ctx }) => query.where({ tenant: ctx.tenant }))
      .batchActions((a) => [a.mutation('count', { run: ({ records }) => records.length })]);
    export const use${table} = async (): Promise<string | undefined> =>
      (await api.tables.t${table}({ sort: [{ id: '${first}' }], filters: { ${first}: { eq: 'a' } } })).rows[0]?.${first};`;
}

function check(count: number): { instantiations: number; seconds: number } {
  const folder = mkdtempSync(join(root, 'bench', 'types-'));
  const numbers = Array.from({ length: count }, (_, index) => index);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ extends: '../../tsconfig.json', include: ['.'] }));
  writeFileSync(
    join(folder, 'tables.ts'),
    `import { defineEntity, p } from '@mikro-orm/core';
    import { createTables } from '@rowcall/tables';
    import { initTRPC } from '@trpc/server';
    const t = initTRPC.context<{ tenant: string }>().create();
    const tables = createTables({ procedure: t.procedure });
    const Owner = defineEntity({ name: 'Owner', properties: { id: p.integer().primary(), name: p.string() } });
    ${numbers.map(tableSource).join('')}
    const api = t.router(tables.mount({ ${numbers.map((number) => `t${number}`)} })).createCaller({ tenant: '' });`,
  );
  const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
  const { status, stdout } = spawnSync(
    process.execPath,
    [tsc, '-p', folder, '--extendedDiagnostics', '--singleThreaded'],
    { encoding: 'utf8' },
  );
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(`${count} tables do not compile:\n${stdout.slice(0, 2000)}`);
  const read = (name: string): number => Number(new RegExp(`^${name}:\\s+([\\d.]+)`, 'm').exec(stdout)?.[1]);
  return { instantiations: read('Instantiations'), seconds: read('Check time') };
}

export function typeCheck(): void {
  const [few, many] = [check(10), check(50)];
  const ratio = many.instantiations / few.instantiations;
  printTable(
    'Type check of tables with 20 columns:',
    ['', '10 tables', '50 tables', 'Ratio', 'Target', ''],
    [
      [
        'Instantiations',
        figure(few.instantiations),
        figure(many.instantiations),
        figure(ratio),
        '≤ 6 ×',
        verdict(ratio <= 6),
      ],
      ['Seconds', figure(few.seconds), figure(many.seconds), figure(many.seconds / few.seconds)],
    ],
  );
}
