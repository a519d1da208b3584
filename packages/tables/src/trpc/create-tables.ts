import type { TRPCProcedureBuilder, TRPCUnsetMarker } from '@trpc/server';
import type { EntityManager } from '../adapters/mikro-orm/entity-types.ts';
import { mikroOrm } from '../adapters/mikro-orm/mikro-orm.ts';
import { asInterface } from '../definition/implementation.ts';
import { defaultLimits } from '../definition/limits.ts';
import type { BaseProcedure } from '../definition/table-definition.ts';
import type { Tables } from '../definition/tables.ts';
import { TablesBuilder } from '../definition/tables-builder.ts';
import { exportFormats } from '../endpoints/export/formats/export-formats.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import { mount } from './mount.ts';

type ContextOf<Context, Overrides> = Omit<Context, keyof Overrides> & Overrides;

type UnlessUnset<Input> = [Input] extends [TRPCUnsetMarker] ? unknown : Input;

/** Starts an app's tables. All their procedures are built on `procedure`, so its auth, logging and input apply. */
export function createTables<Context, Meta, Overrides, InputIn, InputOut, ErrorShape>(options: {
  procedure: TRPCProcedureBuilder<
    Context,
    Meta,
    Overrides,
    InputIn,
    InputOut,
    TRPCUnsetMarker,
    TRPCUnsetMarker,
    false,
    ErrorShape
  >;
  /** The request's own EntityManager. Only tables over entities need it. */
  em?: (ctx: ContextOf<Context, Overrides>) => EntityManager;
  /** With replicas: true for a request that must see its own recent writes, and so reads from the primary. */
  usePrimary?: (ctx: ContextOf<Context, Overrides>) => boolean;
  /** Gets the errors of a database or source, whose text the caller never sees. Default: `console.error`. */
  onError?: (error: unknown, table: { name: string }) => void;
}): Tables<{
  ctx: ContextOf<Context, Overrides>;
  requestContext: Context;
  procedureContext: ContextOf<Context, Overrides>;
  meta: Meta;
  errorShape: ErrorShape;
  baseInput: UnlessUnset<InputIn>;
  parsedBaseInput: UnlessUnset<InputOut>;
  customInput: never;
  // A global hook runs for tables over any entity.
  record: Record<string, unknown>;
  hasViews: false;
  key: unknown;
  columns: never;
  filters: never;
  globalColumns: never;
  hookColumns: never;
  globalPatch: unknown;
  hookPatch: unknown;
  // Two empty `NameSet`s, written out so that an app's declarations need no name for them.
  otherFields: { has(name: never): void };
  origin: { has(name: never): void };
  columnExtensions: never;
  filterExtensions: never;
  actionExtensions: never;
  mutations: never;
  sourceFactories: never;
}> {
  if (typeof options.procedure?.query !== 'function') {
    throw new DefinitionError('createTables() needs "procedure", a tRPC procedure builder such as t.procedure.');
  }
  const builder = new TablesBuilder(
    {
      procedure: options.procedure as unknown as BaseProcedure,
      orm: mikroOrm(options.em),
      onError: options.onError ?? ((error, { name }) => console.error(`The table "${name}" had an error.`, error)),
      usePrimary: options.usePrimary,
      timeLimit: 30_000,
      steps: [],
      export: { enabled: true, formats: Object.values(exportFormats).map((format) => format()) },
      limits: defaultLimits,
      pageSize: 25,
      timeZone: 'UTC',
      counting: 'auto',
      columnExtensions: [],
      filterExtensions: [],
      actionExtensions: [],
      sourceFactories: [],
    },
    mount,
  );
  return asInterface(builder);
}
