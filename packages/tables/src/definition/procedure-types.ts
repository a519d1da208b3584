import type { TRPCMutationProcedure, TRPCQueryProcedure } from '@trpc/server';
import type { ChoicesInput, EditOutcome, EditProblem, TableChoices } from '../protocol/edits.ts';
import type { Group, TableGroups } from '../protocol/groups.ts';
import type {
  ActionOutcome,
  FacetsInput,
  Selection,
  StoredState,
  TableFacets,
  TablePage,
  TableTotals,
} from '../protocol/index.ts';
import type { GroupsInput } from '../protocol/input.ts';
import type { DialogTypes, MutationTypes } from './actions/action-factory-types.ts';
import type { HasTableTypes } from './table.ts';
import type {
  ChangeOf,
  EditableOf,
  FilterMapOf,
  FiltersOf,
  Flat,
  GroupKeyOf,
  GroupSortKeyOf,
  InputOf,
  OwnGroupKeyOf,
  RowOf,
  SummariesOf,
  TableTypes,
} from './table-types.ts';
import type { ViewInputs } from './view-options.ts';

type Built<T extends TableTypes, Input, Output> = {
  input: Optional<unknown extends T['baseInput'] ? Input : NonNullable<T['baseInput']> & Input>;
  output: Output;
  meta: T['meta'];
  errorShape: T['errorShape'];
};

type Query<T extends TableTypes, Input, Output> = TRPCQueryProcedure<Built<T, Input, Output>>;

type ActionInput<T extends TableTypes, One extends MutationTypes> = Flat<
  ([One['input']] extends [never]
    ? { input?: undefined }
    : undefined extends One['input']
      ? { input?: One['input'] }
      : { input: One['input'] }) &
    {
      global: unknown;
      row: { key: T['key'] };
      batch: { selection: Selection<T['key'], FiltersOf<T>, GroupKeyOf<T>> | CustomSelection<T> };
    }[One['context']]
>;

type CustomSelection<T extends TableTypes> = [T['customInput']] extends [never]
  ? never
  : { matching: { customInput: T['customInput'] }; except?: readonly T['key'][]; expectedCount: number };

type WithCustomInput<T extends TableTypes, Input> = [T['customInput']] extends [never]
  ? Input
  : Input & { customInput?: T['customInput'] };

type Mutations<T extends TableTypes> = {
  [One in Extract<T['mutations'], MutationTypes> as One['name']]: TRPCMutationProcedure<
    Built<T, ActionInput<T, One>, ActionOutcome<One['result']>>
  >;
};

// biome-ignore lint/suspicious/noConfusingVoidType: tRPC's clients take `void` to mean that the argument may be left out
type Optional<Input> = object extends Input ? Input | void : Input;

type PageInput<T extends TableTypes> = [T['customInput']] extends [never] ? InputOf<T> : T['customInput'];

type Groups<T extends TableTypes> = Query<
  T,
  WithCustomInput<T, GroupsInput<GroupSortKeyOf<T>, FiltersOf<T>, OwnGroupKeyOf<T>>>,
  TableGroups<Group<KeyIn<OwnGroupKeyOf<T>>, SummariesOf<T>>>
>;

type Edits<T extends TableTypes> = TRPCMutationProcedure<
  Built<T, { changes: readonly ChangeOf<T>[] }, EditOutcome<RowOf<T>, EditProblem<T['key'], EditableOf<T>>>>
>;

type KeyIn<TGroupKey> = TGroupKey extends { key: infer Key } ? Key : never;

type Views<T extends TableTypes> = Flat<
  { get: Query<T, object, StoredState> } & {
    [Name in keyof ViewInputs]: TRPCMutationProcedure<Built<T, ViewInputs[Name], StoredState>>;
  }
>;

/** Lets `tableCaller` ask for the right context. */
export interface NeedsContext<Context> {
  /** For the type checker only. */
  readonly '~context'?: Context;
}

/** The routers that `mount` returns. */
export type Mounted<All extends Record<string, HasTableTypes>> = {
  tables: {
    [Name in keyof All]: Query<
      All[Name]['~table'],
      PageInput<All[Name]['~table']>,
      TablePage<RowOf<All[Name]['~table']>>
    > & {
      // Written out, so that an app's declarations need no name for it.
      readonly '~context'?: All[Name]['~table']['requestContext'];
    };
  };
  tableTotals: {
    [Name in keyof All]: Query<
      All[Name]['~table'],
      PageInput<All[Name]['~table']>,
      TableTotals<SummariesOf<All[Name]['~table']>>
    >;
  };
  tableGroups: { [Name in keyof All]: Groups<All[Name]['~table']> };
  tableEdits: { [Name in keyof All]: Edits<All[Name]['~table']> };
  tableChoices: {
    [Name in keyof All]: Query<
      All[Name]['~table'],
      ChoicesInput<All[Name]['~table']['key'], EditableOf<All[Name]['~table']>>,
      TableChoices
    >;
  };
  tableActions: { [Name in keyof All]: Mutations<All[Name]['~table']> };
  tableViews: {
    [Name in keyof All as All[Name]['~table']['hasViews'] extends true ? Name : never]: Views<All[Name]['~table']>;
  };
  tableFacets: {
    [Name in keyof All]: Query<
      All[Name]['~table'],
      WithCustomInput<
        All[Name]['~table'],
        FacetsInput<
          keyof FilterMapOf<All[Name]['~table']> & string,
          FiltersOf<All[Name]['~table']>,
          GroupKeyOf<All[Name]['~table']>
        >
      >,
      // tRPC's clients keep only a procedure's input and output, so the names of the dialogs travel in an output's type.
      TableFacets & {
        readonly '~dialogs'?: { names: Extract<All[Name]['~table']['mutations'], DialogTypes>['dialog'] };
      }
    >;
  };
};
