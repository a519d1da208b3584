import type { AppRouter } from '@rowcall/demo-api';
import type { inferRouterInputs } from '@trpc/server';

export type ServersInput = Extract<inferRouterInputs<AppRouter>['tables']['servers'], object>;

/** The server prefetches this input and the browser starts with it, so both have the same query key. */
export const firstInput: ServersInput = { sort: [{ id: 'name' }], pageSize: 10 };
