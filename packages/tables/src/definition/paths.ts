import type {
  Collection,
  Hidden,
  Opt,
  Primary,
  Reference,
  ScalarReference,
} from '../adapters/mikro-orm/entity-types.ts';

type Leaf = string | number | bigint | boolean | Date | Uint8Array;

type Unbranded<Value> = Value extends infer Plain & Opt.Brand & Hidden.Brand
  ? Plain
  : Value extends infer Plain & Opt.Brand
    ? Plain
    : Value;

/** What a property leads to, through references, collections and arrays. */
type Target<Value> = Value extends Leaf
  ? Unbranded<Value>
  : Value extends Collection<infer Item, infer _Owner>
    ? Item
    : Value extends Reference<infer Entity>
      ? Entity
      : Value extends ScalarReference<infer Scalar>
        ? Scalar
        : Value extends readonly (infer Item)[]
          ? Item
          : Value;

type Next<Value> = Target<NonNullable<Value>>;

type Names<Owner> = Owner extends Leaf
  ? never
  : { [Name in keyof Owner & string]: Owner[Name] extends (...args: never[]) => unknown ? never : Name }[keyof Owner &
      string];

/** `Written` if the record has that path, else the paths that could have been meant. Only what was typed is walked. */
type Checked<Owner, Written extends string> = string extends keyof Owner
  ? Written
  : Written extends `${infer Head}.${infer Rest}`
    ? Head extends keyof Owner
      ? `${Head}.${Checked<Next<Owner[Head]>, Rest>}`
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
    : Checked<TRecord, Written>;

/** Includes `true` if some member of a union of records has the path, or may have it. */
export type HasPath<Owner, Written extends string> = unknown extends Owner
  ? true
  : Owner extends unknown
    ? Written extends keyof Owner
      ? true
      : Written extends `${infer Head extends keyof Owner & string}.${infer Rest}`
        ? HasPath<unknown extends Owner[Head] ? unknown : Next<Owner[Head]>, Rest>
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

/** One value at the end of a path. A relation stands for its key. */
export type LeafAt<Owner, Written extends string> = string extends keyof Owner
  ? unknown
  : Written extends `${infer Head}.${infer Rest}`
    ? LeafAt<Next<Owner[Head & keyof Owner]>, Rest>
    : KeyIfEntity<Next<Owner[Written & keyof Owner]>>;

/** The entity that a path of relations leads to. */
export type RelatedAt<Owner, Written extends string> = string extends keyof Owner
  ? Record<string, unknown>
  : Written extends `${infer Head}.${infer Rest}`
    ? RelatedAt<Next<Owner[Head & keyof Owner]>, Rest>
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
    ? Trait<Owner[Head & keyof Owner]> | TraitsAt<Next<Owner[Head & keyof Owner]>, Rest>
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
export type Picked<TRecord, Written extends string> = {
  [Head in HeadOf<Written>]: [RestOf<Written, Head>] extends [never]
    ? ValueAt<TRecord, Head>
    : PickedFrom<TRecord, Head, RestOf<Written, Head>>;
};

type PickedFrom<TRecord, Prefix extends string, Written extends string> = {
  [Head in HeadOf<Written>]: [RestOf<Written, Head>] extends [never]
    ? ValueAt<TRecord, `${Prefix}.${Head}`>
    : PickedFrom<TRecord, `${Prefix}.${Head}`, RestOf<Written, Head>>;
};

/** What a callback gets: the fields that it names in `reads`, or without `reads` the whole record. */
export type Readable<TRecord, Reads extends string> = [Reads] extends [never] ? TRecord : Picked<TRecord, Reads>;
