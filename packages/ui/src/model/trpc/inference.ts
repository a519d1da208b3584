import type { TableInput, TableState } from '@rowcall/tables/protocol';
import type { Keyed } from '../../base/values/row-id.ts';

/** A vanilla tRPC client or a server-side caller whose router has mounted tables. */
export interface TablesClient {
  tables: object;
}

/** The result of `createTRPCReact`, or of `useTRPC()`, for a router that has mounted tables. */
export type TablesReactClient =
  { tables: object; createClient: (options: never) => TablesClient } | { tables: object; pathKey: () => unknown };

/** The vanilla client has one plain signature per procedure, where the hooks have generic overloads. */
export type VanillaOf<Trpc extends TablesReactClient> = Trpc extends {
  createClient: (options: never) => infer Client extends TablesClient;
}
  ? Client
  : {
      tables: PlainProcedures<Trpc['tables']>;
      tableActions: Trpc extends { tableActions: infer Tables }
        ? { [Name in keyof Tables]: PlainProcedures<Tables[Name]> }
        : unknown;
      tableEdits: Trpc extends { tableEdits: infer Tables } ? PlainProcedures<Tables> : unknown;
      tableFacets: Trpc extends { tableFacets: infer Tables } ? PlainProcedures<Tables> : unknown;
    };

/** A router of `useTRPC()` without its own methods, such as `pathKey`. */
type PlainProcedures<Router> = {
  [Name in keyof Router as Router[Name] extends { '~types': unknown } ? Name : never]: Router[Name] extends {
    '~types': { input: infer Input; output: infer Output };
  }
    ? Record<'query' | 'mutate', (input: Input) => Promise<Output>>
    : never;
};

export type TableName<Client extends TablesClient> = keyof Client['tables'] & string;

type Callable<Procedure> = Procedure extends { query: infer Query } ? Query : Procedure;

type Call<Client extends TablesClient, Name extends TableName<Client>> = Callable<Client['tables'][Name]>;

export type InputOf<Client extends TablesClient, Name extends TableName<Client>> =
  Call<Client, Name> extends (input: infer Input, ...rest: never[]) => unknown ? Extract<Input, object> : never;

export type RowOf<Client extends TablesClient, Name extends TableName<Client>> =
  Call<Client, Name> extends (...input: never[]) => Promise<{ rows: (infer Row extends Keyed)[] }> ? Row : never;

export type StateOf<Input> = Pick<Input, keyof TableState & keyof Input>;

type OwnInput<Input> = Omit<Input, keyof TableInput>;

/** `input` holds what the app's base procedure asks for, and is required exactly when a field of it is. */
export type InputOption<Input> = [keyof OwnInput<Input>] extends [never]
  ? { input?: never }
  : Partial<OwnInput<Input>> extends OwnInput<Input>
    ? { input?: OwnInput<Input> }
    : { input: OwnInput<Input> };

/** The vanilla client's procedures under `tableActions.<table>`. */
export type MutationsOf<Client, Name> = Client extends { tableActions: infer Tables }
  ? Name extends keyof Tables
    ? Tables[Name]
    : unknown
  : unknown;

type ActionInput<Procedure> = Procedure extends { mutate(request: infer Request, ...rest: never[]): unknown }
  ? Extract<Request, object> extends infer Given
    ? Given['input' & keyof Given]
    : never
  : never;

/** The `input` of each of a table's mutations, by its name. */
export type ActionInputsOf<Client, Name> = {
  [Action in keyof MutationsOf<Client, Name>]: ActionInput<MutationsOf<Client, Name>[Action]>;
};

type ChangeOf<Client, Name> = Client extends { tableEdits: infer Tables }
  ? Tables[Name & keyof Tables] extends { mutate(request: infer Request, ...rest: never[]): unknown }
    ? Extract<Request, object> extends { changes: readonly (infer Change)[] }
      ? Extract<Change, { column: string; to: unknown }>
      : never
    : never
  : never;

/** The stored value of each editable column, by its id. */
export type EditedValuesOf<Client, Name> = { [Change in ChangeOf<Client, Name> as Change['column']]: Change['to'] };

type FacetsOf<Client, Name> = Client extends { tableFacets: infer Tables }
  ? Tables[Name & keyof Tables] extends { query(...input: never[]): Promise<infer Facets> }
    ? Facets
    : unknown
  : unknown;

/** The names of a table's `dialog` actions; `string` for a router that does not tell them. */
export type DialogsOf<Client, Name> =
  Required<FacetsOf<Client, Name>> extends { '~dialogs': { names: infer Names extends string } } ? Names : string;
