export { drizzleViewStore } from './adapters/drizzle/view-store.ts';
export * from './common.ts';
export type { DrizzleRecord } from './definition/drizzle-record.ts';
export { createTables } from './trpc/create-drizzle-tables.ts';
