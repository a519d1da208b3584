import { type DataTableProps, useDataTable } from '@rowcall/ui';
import { expectTypeOf } from 'vitest';
import { trpc } from '../api/trpc.tsx';

export function useServers(): void {
  const table = useDataTable(trpc, 'servers');
  type Server = (typeof table.rows)[number];
  expectTypeOf<Server['status']>().toEqualTypeOf<'running' | 'starting' | 'stopped' | 'failed'>();
  expectTypeOf<Server['_owner_team_name']>().toEqualTypeOf<string | null>();
  expectTypeOf<NonNullable<Server['seenAt']>>().toEqualTypeOf<Date>();
  table.update({ sort: [{ id: 'owner.name' }], filters: { status: { in: ['failed'] } } });

  // @ts-expect-error: tags are not sortable.
  table.update({ sort: [{ id: 'tags.name' }] });
  // @ts-expect-error: there is no such status.
  table.update({ filters: { status: { eq: 'melted' } } });
}

export function useOwnQuery(): void {
  const { data } = trpc.tables.servers.useQuery();
  expectTypeOf(data?.rows[0]?.bytesSent).toEqualTypeOf<bigint | undefined>();
}

export function useRenderers(): void {
  const table = useDataTable(trpc, 'servers');
  type Renderers = NonNullable<DataTableProps<(typeof table.rows)[number]>['cellRenderers']>;
  type Value<Name extends keyof Renderers> = Parameters<NonNullable<Renderers[Name]>>[0]['value'];
  expectTypeOf<Value<'_owner_name'>>().toEqualTypeOf<string>();
  expectTypeOf<Value<'bytesSent'>>().toEqualTypeOf<bigint>();
  expectTypeOf<Renderers>().not.toHaveProperty('owner.name');
}

export function useCustomKind(): void {
  const { rows } = useDataTable(trpc, 'flights');
  expectTypeOf<(typeof rows)[number]['distance']>().toEqualTypeOf<number>();
}
