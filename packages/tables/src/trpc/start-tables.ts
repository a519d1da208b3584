import type { TRPCProcedureBuilder, TRPCUnsetMarker } from '@trpc/server';
import { defaultLimits } from '../definition/limits.ts';
import type { BaseProcedure, SharedDefinition } from '../definition/table-definition.ts';
import { TablesBuilder } from '../definition/tables-builder.ts';
import { exportFormats } from '../endpoints/export/formats/export-formats.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import type { Orm } from '../query/orm.ts';
import { mount } from './mount.ts';

type ContextOf<Context, Overrides> = Omit<Context, keyof Overrides> & Overrides;

type UnlessUnset<Input> = [Input] extends [TRPCUnsetMarker] ? unknown : Input;

export interface StartOptions<Context, Meta, Overrides, InputIn, InputOut, ErrorShape> {
  /** The tRPC procedure that all the tables' procedures are built on, with its auth, logging and input. */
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
  /** With replicas: true for a request that must see its own recent writes, and so reads from the primary. */
  usePrimary?: (ctx: ContextOf<Context, Overrides>) => boolean;
  /** Gets the errors of a database or source, whose text the caller never sees. Default: `console.error`. */
  onError?: (error: unknown, table: { name: string }) => void;
}

/** `types` is looked up in it, so that an app's declarations spell it out and need no name for it. */
export interface Start<Context, Meta, Overrides, InputIn, InputOut, ErrorShape, Origin> {
  types: {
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
    // An empty `NameSet`, written out so that an app's declarations need no name for it.
    otherFields: { has(name: never): void };
    origin: Origin;
    columnExtensions: never;
    filterExtensions: never;
    actionExtensions: never;
    mutations: never;
    sourceFactories: never;
  };
}

export function startTables(
  options: {
    procedure: { query?: unknown };
    usePrimary?: SharedDefinition['usePrimary'];
    onError?: SharedDefinition['onError'];
  },
  orm: Orm,
): TablesBuilder {
  if (typeof options.procedure?.query !== 'function') {
    throw new DefinitionError('createTables() needs "procedure", a tRPC procedure builder such as t.procedure.');
  }
  return new TablesBuilder(
    {
      procedure: options.procedure as unknown as BaseProcedure,
      orm,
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
}
