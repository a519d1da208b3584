import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { ActionContext } from '../../protocol/index.ts';
import type { ExtensionOptions, OptionsArgument } from '../kind.ts';
import type { MaybePromise } from '../maybe-promise.ts';
import type { Handle } from '../orm-types.ts';
import type { Path, Readable } from '../paths.ts';
import type { TableShape } from '../table-shape.ts';
import type { ActionKind, ActionSettings } from './action-definition.ts';

/** For the type checker: the procedure that a mutation becomes. */
export interface MutationTypes {
  name: string;
  context: ActionContext;
  /** `never` without a schema. */
  input: unknown;
  result: unknown;
}

/** For the type checker: a `dialog` action, whose content the interface takes under this name. */
export interface DialogTypes {
  dialog: string;
}

/** What the browser's code can name. */
export type NamedActionTypes = MutationTypes | DialogTypes;

export interface Action<Context extends ActionContext, Mutations extends NamedActionTypes = NamedActionTypes> {
  /** For the type checker only. */
  readonly '~action': { context: Context; mutations: Mutations };
}

type From<S extends TableShape, Context, Reads extends string> = Context extends 'row'
  ? [record: Readable<S['record'], NoInfer<Reads>>, ctx: S['ctx']]
  : [ctx: S['ctx']];

/** Each option, or a function that gives it: of the record and the context for a row action, else of the context. */
type Varying<S extends TableShape, Context, Reads extends string, Options> = {
  [Name in keyof Options as Name extends 'run' | 'authorize' | 'combine' ? never : Name]:
    | Options[Name]
    | ((...from: From<S, Context, Reads>) => Options[Name]);
};

type Shared = 'label' | 'icon' | 'iconOnly' | 'variant' | 'attributes' | 'props' | 'visible' | 'disabled' | 'confirm';

interface OwnOptions {
  link: Pick<ActionSettings, 'href' | 'target' | 'prefetch' | 'parameter'>;
  form: Pick<ActionSettings, 'href' | 'target' | 'method' | 'fields' | 'parameter'>;
  mutation: Pick<ActionSettings, 'title' | 'initial' | 'success'>;
  dialog: Pick<ActionSettings, 'title'>;
  menu: unknown;
}

type Options<S extends TableShape, Context, Reads extends string, Names, More = unknown> = Varying<
  S,
  Context,
  Reads,
  Pick<ActionSettings, Shared> &
    OwnOptions[Names & keyof OwnOptions] &
    More &
    ExtensionOptions<S['actionExtensions'], Names | 'action'>
> & {
  /** The fields that a row action's options read. Without it they get the whole entity, which costs a further query. */
  reads?: Context extends 'row' ? readonly Path<S['record'], Reads>[] : never;
};

/** What `changeAction` can replace: all but what a mutation takes and does. */
export type ActionChanges<S extends TableShape, Context, Reads extends string> = Options<
  S,
  Context,
  Reads,
  'dialog',
  OwnOptions['link'] & OwnOptions['form'] & OwnOptions['mutation']
>;

type Parsed<Schema> = Schema extends StandardSchemaV1 ? StandardSchemaV1.InferOutput<Schema> : undefined;

type Written<Schema> = Schema extends StandardSchemaV1 ? StandardSchemaV1.InferInput<Schema> : never;

type Call<S extends TableShape, Schema> = Handle<S['origin']> & { ctx: S['ctx']; input: Parsed<Schema> };

interface Running<S extends TableShape, Context, Schema, Result> {
  /** Any Standard Schema. One with simple fields also gives the interface a form. */
  input?: Schema;
  /** Asked as the action runs. A row that it refuses is `FORBIDDEN`, or skipped in a batch. */
  authorize?: (
    call: Call<S, NoInfer<Schema>> & (Context extends 'global' ? unknown : { record: S['record'] }),
  ) => MaybePromise<boolean>;
  /** Makes one result out of those of a batch's chunks. Default: the last. */
  combine?: Context extends 'batch'
    ? (earlier: Awaited<NoInfer<Result>>, later: Awaited<NoInfer<Result>>) => Awaited<NoInfer<Result>>
    : never;
}

/** Runs in a transaction. A batch calls it for each chunk of 500 records. */
type Run<S extends TableShape, Context, Schema, Result> = (
  call: Call<S, NoInfer<Schema>> &
    (Context extends 'row' ? { record: S['record'] } : Context extends 'batch' ? { records: S['record'][] } : unknown),
) => Result;

type Mutation<Context extends ActionContext, Name extends string, Schema, Result> = Action<
  Context,
  {
    name: Name;
    context: Context;
    input: Written<Schema>;
    result: Awaited<Result> | (Context extends 'batch' ? undefined : never);
  }
>;

type MenuOptions<S extends TableShape, Context extends ActionContext, Reads extends string, Listed> = Options<
  S,
  Context,
  Reads,
  'menu'
> & {
  /** Items that depend on the row or the context. A mutation is a procedure, so it cannot be among them. */
  items?: (item: Omit<ActionFactory<S, Context>, 'mutation'>, ...from: From<S, Context, Reads>) => readonly Listed[];
};

/** The `a` of `.globalActions()`, `.rowActions()` and `.batchActions()`. Without a label, `markRead` reads "Mark read". */
export interface ActionFactory<S extends TableShape, Context extends ActionContext> {
  /**
   * Leads to an address.
   *
   * @example
   * a.link('open', { href: (server) => `/servers/${server.id}` })
   */
  link<const Reads extends string = never>(
    name: string,
    options: Options<S, Context, Reads, 'link', { href: string }>,
  ): Action<Context, never>;
  /**
   * Submits an HTML form. Default method: POST.
   *
   * @example
   * a.form('print', { href: '/print', target: '_blank' })
   */
  form<const Reads extends string = never>(
    name: string,
    options: Options<S, Context, Reads, 'form', { href: string }>,
  ): Action<Context, never>;
  /**
   * Opens the content that the app gives the interface under this name.
   *
   * @example
   * a.dialog('details', { title: 'Details' })
   */
  dialog<const Reads extends string = never, const Name extends string = string>(
    name: Name,
    options?: Options<S, Context, Reads, 'dialog'>,
  ): Action<Context, { dialog: NoInfer<Name> }>;
  /**
   * Becomes the procedure `tableActions.<table>.<name>`.
   *
   * @example
   * a.mutation('rename', { input: z.string(), run: ({ record, input }) => { record.name = input; } })
   */
  mutation<
    const Name extends string,
    Result,
    Schema extends StandardSchemaV1 | undefined = undefined,
    const Reads extends string = never,
  >(
    name: Name,
    options: Options<S, Context, Reads, 'mutation'> &
      Running<S, Context, Schema, Result> & {
        /** Does the work, in a transaction. It gets `record` for a row action, and `records` for each chunk of a batch. */
        run: Run<S, Context, Schema, Result>;
      },
  ): Mutation<Context, Name, NoInfer<Schema>, NoInfer<Result>>;
  /**
   * Groups actions. Its `visible` and `disabled` also hold for its items. An empty menu is not offered.
   *
   * @example
   * a.menu('more', (item) => [item.dialog('details')])
   */
  menu<
    Items extends Action<Context>,
    const Reads extends string = never,
    Listed extends Action<Context, DialogTypes> = never,
  >(
    name: string,
    items: (item: ActionFactory<S, Context>) => readonly Items[],
    options?: MenuOptions<S, Context, Reads, Listed>,
  ): Action<Context, (Items | Listed)['~action']['mutations']>;
  menu<const Reads extends string = never, Listed extends Action<Context, DialogTypes> = never>(
    name: string,
    options: MenuOptions<S, Context, Reads, Listed>,
  ): Action<Context, Listed['~action']['mutations']>;
  /**
   * An action of a kind from `defineActionKind`.
   *
   * @example
   * a.of(mail, 'write', { to: 'help@example.com' })
   */
  of<
    Names extends string,
    Own,
    const Name extends string,
    Result,
    Schema extends StandardSchemaV1 | undefined = undefined,
    const Reads extends string = never,
  >(
    kind: ActionKind<Names, Own>,
    name: Name,
    ...options: OptionsArgument<
      NoInfer<Own>,
      Options<S, Context, Reads, NoInfer<Names>, NoInfer<Own>> &
        Running<S, Context, Schema, Result> & { run?: Run<S, Context, Schema, Result> }
    >
  ): 'mutation' extends Names
    ? Mutation<Context, Name, NoInfer<Schema>, NoInfer<Result>>
    : Action<Context, 'dialog' extends Names ? { dialog: NoInfer<Name> } : never>;
}
