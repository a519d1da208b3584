import type { EntityManager } from '../adapters/mikro-orm/entity-types.ts';
import { mikroOrm } from '../adapters/mikro-orm/mikro-orm.ts';
import { asInterface } from '../definition/implementation.ts';
import type { Tables } from '../definition/tables.ts';
import { type Start, type StartOptions, startTables } from './start-tables.ts';

/**
 * Starts an app's tables. All their procedures are built on `procedure`, so its auth, logging and input apply.
 *
 * @example
 * const tables = createTables({ procedure: signedIn, em: (ctx) => ctx.em });
 */
export function createTables<Context, Meta, Overrides, InputIn, InputOut, ErrorShape>(
  options: StartOptions<Context, Meta, Overrides, InputIn, InputOut, ErrorShape> & {
    /** The request's own EntityManager. Only tables over entities need it. */
    em?: (ctx: Omit<Context, keyof Overrides> & Overrides) => EntityManager;
  },
): Tables<Start<Context, Meta, Overrides, InputIn, InputOut, ErrorShape, { has(name: never): void }>['types']> {
  return asInterface(startTables(options, mikroOrm(options.em)));
}
