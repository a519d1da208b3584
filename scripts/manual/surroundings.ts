// What the manual's examples take for granted: the demo's entities and router, and an app's own set-up.
import type { EntityManager } from '@mikro-orm/sql';
import type * as rowcall from '@rowcall/tables';
import type * as ui from '@rowcall/ui';
import type { CreateTRPCReact } from '@trpc/react-query';
import { initTRPC } from '@trpc/server';
import type * as vitest from 'vitest';
import type * as zod from 'zod';
import type * as server from '../../apps/api/src/entities/server.ts';
import type { AppRouter } from '../../apps/api/src/router.ts';
import type { Context } from '../../apps/api/src/trpc.ts';

interface User {
  id: string;
  tenant: string;
  role: 'admin' | 'viewer';
  mayChange(server: server.Server): boolean;
}

const own = initTRPC.context<{ em: EntityManager; user: User; wroteRecently: boolean }>().create();
const ownTables = () => createTables({ procedure: own.procedure, em: (ctx) => ctx.em });
const ownServers = () => tables.from(Server).columns((c) => [c.text('name').sortable()]);

const ownTable = () => useDataTable(trpc, 'servers');

declare global {
  const table: ReturnType<typeof ownTable>;
  function useTRPC(): typeof trpc;
  function ServersTable(): null;
  const session: { userId: string };
  const t: typeof own;
  const signedIn: typeof own.procedure;
  const createTables: typeof rowcall.createTables;
  const tables: ReturnType<typeof ownTables>;
  const servers: ReturnType<typeof ownServers>;
  const Server: typeof server.Server;
  const appRouter: AppRouter;
  const ctx: Context;
  const context: { em: EntityManager; user: User; wroteRecently: boolean };
  function createContext(request?: Request): Context;
  function contextOf(user: string): Context;
  const trpc: CreateTRPCReact<AppRouter, unknown>;
  const z: typeof zod.z;
  const test: typeof vitest.test;
  const expect: typeof vitest.expect;
  const DataTable: typeof ui.DataTable;
  const useDataTable: typeof ui.useDataTable;
}
