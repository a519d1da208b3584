import type { BadgeVariant, Color, DateFormat } from '../../protocol/index.ts';
import type { Path, Readable } from '../paths.ts';
import type { Scope } from '../scope.ts';

export type RowCallback<S extends Scope, Reads extends string, Value> = (
  record: Readable<S['record'], NoInfer<Reads>>,
  ctx: S['ctx'],
) => Value;

/** Another column or field of the row, or a callback that runs on the server. */
type FromRow<S extends Scope, Reads extends string, Value> =
  { field: string } | RowCallback<S, Reads, Value | null | undefined>;

export interface Reading<S extends Scope, Reads extends string> {
  /** The fields that the callbacks read. Without it they get the whole entity, which costs a further query. */
  reads?: readonly Path<S['record'], Reads>[];
}

interface Showing<S extends Scope, Reads extends string> extends Reading<S, Reads> {
  /** What to show. Default: the column's own value. */
  value?: FromRow<S, Reads, unknown>;
}

type Icon<S extends Scope, Reads extends string> =
  string | Readonly<Record<string, string>> | RowCallback<S, Reads, string | null | undefined>;

interface IconOptions<S extends Scope, Reads extends string> extends Showing<S, Reads> {
  /** For a value that the map does not name. */
  default?: string;
}

/** How a cell is drawn. Several displays share the cell, in order. Without any, the column's kind decides. */
export interface Displays<S extends Scope> {
  text<const Reads extends string = never>(options?: Showing<S, Reads>): this;
  badge<const Reads extends string = never>(
    options?: Showing<S, Reads> & {
      /** Default: the colour of the enum's value, else `neutral`. */
      color?: Color | FromRow<S, Reads, Color>;
      /** Default: `soft`. */
      variant?: BadgeVariant | FromRow<S, Reads, BadgeVariant>;
      tooltip?: string | FromRow<S, Reads, string>;
    },
  ): this;
  date<const Reads extends string = never>(options?: Showing<S, Reads> & { format?: DateFormat }): this;
  number<const Reads extends string = never>(options?: Showing<S, Reads> & { format?: Intl.NumberFormatOptions }): this;
  /** Default currency: the money column's, else `USD`. */
  money<const Reads extends string = never>(
    options?: Showing<S, Reads> & { currency?: string | FromRow<S, Reads, string> },
  ): this;
  /** The label of an enum's value, as a badge in its colour. */
  enum<const Reads extends string = never>(options?: Showing<S, Reads>): this;
  boolean<const Reads extends string = never>(options?: Showing<S, Reads>): this;
  list<const Reads extends string = never>(options?: Showing<S, Reads>): this;
  link<const Reads extends string = never>(
    options: Showing<S, Reads> & {
      /** In `/servers/{id}`, each field is filled in and URL-encoded. If one is NULL, the cell has no link. */
      href: string | FromRow<S, Reads, string>;
      /** Passed to the app's link component. */
      prefetch?: boolean;
      target?: string;
    },
  ): this;
  /** The value with a button that copies it. */
  copyable<const Reads extends string = never>(options?: Showing<S, Reads>): this;
  /** A component that the app has registered under this name. */
  component<const Reads extends string = never>(name: string, options?: Showing<S, Reads>): this;
  /** An icon before the other displays, or inside the badge: one name, names by value, or a callback. */
  withIcon<const Reads extends string = never>(icon: Icon<S, Reads>, options?: IconOptions<S, Reads>): this;
  /** An icon in place of all other displays. */
  asIcon<const Reads extends string = never>(icon: Icon<S, Reads>, options?: IconOptions<S, Reads>): this;
}
