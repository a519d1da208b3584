import type { MeantBy } from './mistakes.ts';
import type { FromMikroOrm, Primary } from './orm-types.ts';

type Leaf = string | number | bigint | boolean | Date | Uint8Array;

/** What a property leads to, through references, collections and arrays. */
type Target<Value> = Value extends Leaf
  ? FromMikroOrm<'unbranded', Value, Value>
  : Value extends readonly (infer Item)[]
    ? Item
    : FromMikroOrm<'target', Value, Value>;

type Next<Value> = Target<NonNullable<Value>>;

/** What the further steps of a path can name: any key of JSON without a type, and the members of each of a union. */
type Inside<Value> = unknown extends Value ? Record<string, unknown> : Merged<Next<Value>>;

type IsUnion<One, All = One> = One extends unknown ? ([All] extends [One] ? never : true) : never;

type Merged<Owner> = [Owner] extends [Leaf]
  ? Owner
  : [IsUnion<Owner>] extends [never]
    ? Owner
    : { [Name in KeysOf<Owner>]: MemberOf<Owner, Name> } & ([Primary<Owner>] extends [Owner]
        ? unknown
        : { _type?: string });

type KeysOf<Owner> = Owner extends Leaf ? never : keyof Owner;

type MemberOf<Owner, Name> = Owner extends unknown ? (Name extends keyof Owner ? Owner[Name] : undefined) : never;

/** `Yes` if the path goes into a value that may have any key, else `No`. A record that itself may is no such value. */
export type InJson<
  Owner,
  Written extends string,
  Yes,
  No,
> = Written extends `${infer Head extends keyof Owner & string}.${infer Rest}`
  ? string extends keyof Owner
    ? No
    : 'many' extends Trait<Owner[Head]>
      ? No
      : string extends keyof Inside<Owner[Head]>
        ? Yes
        : InJson<Inside<Owner[Head]>, Rest, Yes, No>
  : No;

/** Whether the path ends inside JSON or an embedded value, and not at a property of an entity. */
export type IsInValue<
  Owner,
  Written extends string,
> = Written extends `${infer Head extends keyof Owner & string}.${infer Rest}`
  ? [KeyOrValue<Next<Owner[Head]>>] extends [Leaf]
    ? IsInValue<Inside<Owner[Head]>, Rest>
    : true
  : false;

type Names<Owner> = Owner extends Leaf
  ? never
  : {
      [Name in keyof Owner & string]: Owner[Name] extends (...args: never[]) => unknown ? never : Exclude<Name, '~key'>;
    }[keyof Owner & string];

/** `Written` if the record has that path, else the paths that could have been meant. Only what was typed is walked. */
type Checked<Owner, Written extends string> = string extends keyof Owner
  ? Written
  : Written extends `${infer Head}.${infer Rest}`
    ? Head extends keyof Owner
      ? `${Head}.${Checked<Inside<Owner[Head]>, Rest>}`
      : Names<Owner>
    : Written extends Names<Owner>
      ? Written
      : Names<Owner>;

/** A dotted path of the record, whose values are among `Accepted`. */
export type Path<TRecord, Written extends string, Accepted = unknown> =
  Written extends Checked<TRecord, Written>
    ? unknown extends LeafAt<TRecord, Written>
      ? Written
      : [LeafAt<TRecord, Written>] extends [Accepted]
        ? Written
        : `The values of "${Written}" do not fit this kind. Use another kind, or c.make().`
    : Checked<TRecord, Written> | `There is no "${Written}". Use one of these paths, or c.computed().`;

/** What is wrong with each of the paths that the record lacks. */
export type PathMistake<TRecord, Written> = Written extends string
  ? Written extends Checked<TRecord, Written> | (string extends Written ? string : never)
    ? never
    : [MeantBy<Written, Checked<TRecord, Written>>] extends [never]
      ? `There is no "${Written}". Correct the path, or use c.computed().`
      : `There is no "${Written}". Did you mean "${MeantBy<Written, Checked<TRecord, Written>>}"?`
  : never;

/** Includes `true` if some member of a union of records has the path, or may have it. */
export type HasPath<Owner, Written extends string> = unknown extends Owner
  ? true
  : Owner extends unknown
    ? Written extends keyof Owner
      ? true
      : Written extends `${infer Head extends keyof Owner & string}.${infer Rest}`
        ? HasPath<unknown extends Owner[Head] ? unknown : Inside<Owner[Head]>, Rest>
        : [keyof Owner] extends [never]
          ? true
          : false
    : never;

type KeyIfEntity<Value> = Value extends Leaf
  ? Value
  : unknown extends Value
    ? unknown
    : [Primary<Value>] extends [Leaf]
      ? Primary<Value>
      : Value;

/** The key of a polymorphic relation is text, with the type in front. */
type KeyOrValue<Value> = [Value] extends [Leaf]
  ? Value
  : [IsUnion<Value>] extends [never]
    ? KeyIfEntity<Value>
    : [Primary<Value>] extends [Value]
      ? KeyIfEntity<Value>
      : string;

/** One value at the end of a path. A relation stands for its key. */
export type LeafAt<Owner, Written extends string> = string extends keyof Owner
  ? unknown
  : Written extends `${infer Head}.${infer Rest}`
    ? LeafAt<Inside<Owner[Head & keyof Owner]>, Rest>
    : KeyOrValue<Next<Owner[Written & keyof Owner]>>;

/** A property of what a path of relations leads to, or a path that goes on from one. */
export type PathFrom<Owner, Written extends string> =
  Merged<RelatedAt<Owner, Written>> extends infer Related
    ? (keyof Related & string) | `${keyof Related & string}.${string}`
    : never;

/** The entity that a path of relations leads to. */
export type RelatedAt<Owner, Written extends string> = string extends keyof Owner
  ? Record<string, unknown>
  : Written extends `${infer Head}.${infer Rest}`
    ? RelatedAt<Inside<Owner[Head & keyof Owner]>, Rest>
    : Next<Owner[Written & keyof Owner]>;

type Trait<Value> =
  | (null extends Value ? 'nullable' : undefined extends Value ? 'nullable' : never)
  | (NonNullable<Value> extends Leaf
      ? never
      : NonNullable<Value> extends readonly unknown[] | { getItems: unknown }
        ? 'many'
        : never);

export type TraitsAt<Owner, Written extends string> = string extends keyof Owner
  ? never
  : Written extends `${infer Head}.${infer Rest}`
    ? Trait<Owner[Head & keyof Owner]> | TraitsAt<Inside<Owner[Head & keyof Owner]>, Rest>
    : Trait<Owner[Written & keyof Owner]>;

/** What a row holds for a path: a list through a to-many relation, nullable through an optional one. */
export type ValueAt<TRecord, Written extends string> =
  'many' extends TraitsAt<TRecord, Written>
    ? LeafAt<TRecord, Written>[]
    : LeafAt<TRecord, Written> | ('nullable' extends TraitsAt<TRecord, Written> ? null : never);

type Underscored<Written extends string> = Written extends `${infer Head}.${infer Rest}`
  ? `${Head}_${Underscored<Rest>}`
  : Written;

/** A column's field in a row: `owner.name` is `_owner_name`. */
export type RowName<Id extends string> = Id extends `${string}.${string}` ? `_${Underscored<Id>}` : Id;

type HeadOf<Written extends string> = Written extends `${infer Head}.${string}` ? Head : Written;

type RestOf<Written extends string, Head> = Written extends `${Head & string}.${infer Rest}` ? Rest : never;

/** The part of a record that a callback named in `reads`. Every step of a path is there; its end may be NULL. */
type Picked<TRecord, Written extends string> = {
  [Head in HeadOf<Written>]: [RestOf<Written, Head>] extends [never]
    ? ValueAt<TRecord, Head>
    : PickedFrom<TRecord, Head, RestOf<Written, Head>>;
};

type PickedFrom<TRecord, Prefix extends string, Written extends string> = {
  [Head in HeadOf<Written>]: [RestOf<Written, Head>] extends [never]
    ? ValueAt<TRecord, `${Prefix}.${Head}`>
    : PickedFrom<TRecord, `${Prefix}.${Head}`, RestOf<Written, Head>>;
};

/** The shape of `Picked`, with text at the end of each path. */
export type Spelt<Written extends string> = {
  readonly [Head in HeadOf<Written>]: [RestOf<Written, Head>] extends [never] ? string : Spelt<RestOf<Written, Head>>;
};

/** What a callback gets: the fields that it names in `reads`, or without `reads` the whole record. */
export type Readable<TRecord, Reads extends string> = [Reads] extends [never] ? TRecord : Picked<TRecord, Reads>;
