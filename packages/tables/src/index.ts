export { mikroOrmViewStore, ViewEntity } from './adapters/mikro-orm/view-store.ts';
export * from './common.ts';
export { createTables } from './trpc/create-tables.ts';
