import type { ActionOutcome, RowKey, Selection } from '@rowcall/tables/protocol';

/** `Given`, if it is as wide as `Widest`: a value that is only known at run time is left to the server to check. */
type Unchecked<Given, Widest> = [Widest] extends [Given] ? Given : never;

/** The procedure's own `key`, `selection` and `input`. The hook adds what the app's base procedure asks for. */
type Fields<Request, Key, Chosen, Input> = {
  [Field in keyof Request as Field & ('key' | 'selection' | 'input')]: Field extends 'key'
    ? Request[Field] | Unchecked<Key, RowKey>
    : Field extends 'input'
      ? Request[Field] | Unchecked<Input, unknown>
      : // The selection of the model does not know the table's filters.
        Selection<KeyIn<Request[Field]>> | Unchecked<Chosen, Selection>;
};

type KeyIn<Chosen> = Chosen extends { keys: readonly (infer Key)[] } ? Key : never;

type RequestOf<Procedure, Key, Chosen, Input> = Procedure extends {
  mutate(request: infer Request, ...rest: never[]): unknown;
}
  ? Fields<Extract<Request, object>, Key, Chosen, Input>
  : never;

type OutcomeOf<Procedure> = Procedure extends { mutate(...request: never[]): Promise<infer Outcome> } ? Outcome : never;

/** `Mutate` for the procedures of one table. A name of the type `string` takes any request. */
export type TypedMutate<Procedures> = <
  Name extends string,
  Key extends RowKey = never,
  Chosen extends Selection = never,
  Input = never,
>(
  action: string extends Name ? Name : Name extends keyof Procedures ? Name : keyof Procedures & string,
  request: string extends Name
    ? { key?: Key; selection?: Chosen; input?: Input }
    : RequestOf<Procedures[Name & keyof Procedures], Key, Chosen, Input>,
) => Promise<string extends Name ? ActionOutcome : OutcomeOf<Procedures[Name & keyof Procedures]>>;
