import type { Counting, Sort } from '../protocol/index.ts';
import type { Orm } from '../query/orm.ts';
import type { ActionDefinition, ActionSettings, CheckboxDefinition } from './actions/action-definition.ts';
import type { ColumnDefinition, ColumnExtension } from './columns/column-definition.ts';
import type { DateFormats } from './date-format.ts';
import type { EditSettings } from './edit-options.ts';
import type { ExportFormat, ExportOptions } from './export-format.ts';
import type { FilterDefinition, FilterSettings, TextOptions } from './filters/filter-definition.ts';
import type { Extension } from './kind.ts';
import type { Limits } from './limits.ts';
import type { SourceFactory } from './origin.ts';
import type { ViewOptions } from './view-options.ts';

/** A function, or what `t.middleware()` returns. */
export type Middleware = ((options: never) => unknown) | { readonly unstable_pipe: unknown };

export type Hook =
  | { readonly phase: 'beforeQuery'; readonly run: (options: never) => unknown }
  | { readonly phase: 'afterData'; readonly run: (options: never) => unknown };

/** A step between the app's procedure and the resolver. */
export type Step = { readonly level: 'global' | 'table' } & (
  | { readonly hook: Hook }
  | { readonly middleware: Middleware }
);

/** The part of a tRPC procedure builder that Rowcall uses. */
export interface BaseProcedure {
  input(parser: (raw: unknown) => unknown): BaseProcedure;
  use(middleware: Middleware): BaseProcedure;
  query(resolver: (options: ResolverOptions) => unknown): object;
  mutation(resolver: (options: ResolverOptions) => unknown): object;
}

export interface ResolverOptions {
  ctx: object;
  input: Record<string, unknown>;
  signal: AbortSignal | undefined;
  getRawInput(): Promise<unknown>;
}

export type InputParser = (input: never, ctx: never) => unknown;

/** What a table takes over from `createTables`. */
export interface SharedDefinition {
  readonly procedure: BaseProcedure;
  readonly orm: Orm;
  readonly onError: (error: unknown, table: { name: string }) => void;
  readonly usePrimary: ((ctx: never) => boolean) | undefined;
  readonly timeLimit: number;
  readonly steps: readonly Step[];
  readonly limits: Limits;
  readonly pageSize: number;
  readonly timeZone: string;
  readonly counting: Counting;
  readonly search?: TextOptions;
  readonly dateFormats?: DateFormats;
  readonly views?: ViewOptions<never>;
  readonly parseInput?: InputParser;
  readonly sourceFactories: readonly SourceFactory[];
  readonly export: ExportOptions<never> & { readonly enabled: boolean; readonly formats: readonly ExportFormat[] };
  readonly csrf?: (ctx: never) => { name: string; value: string };
  readonly actionExtensions: readonly Extension<ActionSettings>[];
  readonly columnExtensions: readonly ColumnExtension[];
  readonly filterExtensions: readonly Extension<FilterSettings>[];
}

export interface TableDefinition extends SharedDefinition {
  /** As given to `from()`. What needs a source factory has become a function of the context. */
  readonly from: object;
  /** Set by `withoutHooks()`, so that `mount` does not warn of the global hooks that the table lacks. */
  readonly declinesGlobalHooks?: boolean;
  readonly key?: readonly string[];
  readonly liftedFilters?: readonly string[];
  readonly columns: readonly ColumnDefinition[];
  readonly filters: readonly FilterDefinition[];
  readonly where: readonly (object | ((ctx: never) => unknown))[];
  readonly settings: readonly (object | ((ctx: never) => unknown))[];
  readonly populate: readonly string[];
  readonly edits: readonly EditSettings[];
  readonly actions: readonly ActionDefinition[];
  /** `undefined` leaves it to whether there is a batch action. */
  readonly checkboxes?: readonly CheckboxDefinition[];
  readonly defaultSort: readonly Sort[];
}
