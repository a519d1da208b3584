import type { BadgeVariant, Color, DateFormat } from '../../protocol/index.ts';
import type { Literal, NamesIn } from '../mistakes.ts';
import type { Path, Readable } from '../paths.ts';
import type { TableShape } from '../table-shape.ts';
import type { Column, ColumnTypes } from './column.ts';

type RowCallback<S extends TableShape, Reads extends string, Value> = (
  record: Readable<S['record'], NoInfer<Reads>>,
  ctx: S['ctx'],
) => Value;

/** Another column or field of the row, or a callback that runs on the server. */
type FromRow<S extends TableShape, Reads extends string, Field, Value> =
  { field: Field } | RowCallback<S, Reads, Value | null | undefined>;

interface Reading<S extends TableShape, Reads extends string> {
  /** The fields that the callbacks read. Without it they get the whole entity, which costs a further query. */
  reads?: readonly Path<S['record'], Reads>[];
}

interface Showing<S extends TableShape, Reads extends string, Field> extends Reading<S, Reads> {
  /** What to show. Default: the column's own value. */
  value?: FromRow<S, Reads, Field, unknown>;
}

type Icon<S extends TableShape, Reads extends string> =
  string | Readonly<Record<string, string>> | RowCallback<S, Reads, string | null | undefined>;

interface IconOptions<S extends TableShape, Reads extends string, Field> extends Showing<S, Reads, Field> {
  /** For a value that the map does not name. */
  default?: string;
}

/** The names in the braces of `/servers/{id}`. Of two opening braces in a row, the later one counts. */
type Placeholders<Href> = Href extends `${string}{${infer Name}}${infer Rest}`
  ? (Name extends `${string}{${string}` ? Placeholders<`${Name}}`> : Exclude<Name, ''>) | Placeholders<Rest>
  : never;

/** The column, remembering the fields that a display has named, so that `mount` can check them. */
type WithFields<Self, S extends TableShape, Types extends ColumnTypes, Fields extends string> = [Fields] extends [never]
  ? Self
  : Column<
      S,
      Types['id'],
      Types['name'],
      Types['value'],
      Types['stored'],
      Types['filter'],
      Types['flags'],
      NamesIn<Types['displayed']> | Fields
    >;

/** How a cell is drawn. Several displays share the cell, in order. Without any, the column's kind decides. */
export interface Displays<S extends TableShape, Types extends ColumnTypes> {
  /**
   * Draws plain text.
   *
   * @example
   * c.text('name').text({ value: { field: 'owner.name' } })
   */
  text<const Reads extends string = never, const Field extends string = string>(
    options?: Showing<S, Reads, Field>,
  ): WithFields<this, S, Types, Literal<Field>>;
  /**
   * Draws the value in a badge.
   *
   * @example
   * c.text('name').badge({ color: 'success', tooltip: { field: 'status' } })
   */
  badge<const Reads extends string = never, const Field extends string = string>(
    options?: Showing<S, Reads, Field> & {
      /** Default: the colour of the enum's value, else `neutral`. */
      color?: Color | FromRow<S, Reads, Field, Color>;
      /** Default: `soft`. */
      variant?: BadgeVariant | FromRow<S, Reads, Field, BadgeVariant>;
      /** Shown while the pointer is on the badge. */
      tooltip?: string | FromRow<S, Reads, Field, string>;
    },
  ): WithFields<this, S, Types, Literal<Field>>;
  /**
   * Draws a day or an instant, in the table's time zone.
   *
   * @example
   * c.dateTime('seenAt').date({ format: 'relative' })
   */
  date<const Reads extends string = never, const Field extends string = string>(
    options?: Showing<S, Reads, Field> & {
      /** Default: that of the table's `dateFormats()`, else the locale's. */
      format?: DateFormat;
    },
  ): WithFields<this, S, Types, Literal<Field>>;
  /**
   * Draws a number, with the options of `Intl.NumberFormat`.
   *
   * @example
   * c.number('id').number({ format: { useGrouping: false } })
   */
  number<const Reads extends string = never, const Field extends string = string>(
    options?: Showing<S, Reads, Field> & {
      /** Default: the locale's. */
      format?: Intl.NumberFormatOptions;
    },
  ): WithFields<this, S, Types, Literal<Field>>;
  /**
   * Draws an amount. Default currency: the money column's, else `USD`.
   *
   * @example
   * c.number('monthlyCost').money({ currency: 'EUR' })
   */
  money<const Reads extends string = never, const Field extends string = string>(
    options?: Showing<S, Reads, Field> & {
      /** An ISO 4217 code. Default: the money column's, else `USD`. */
      currency?: string | FromRow<S, Reads, Field, string>;
    },
  ): WithFields<this, S, Types, Literal<Field>>;
  /**
   * The label of an enum's value, as a badge in its colour.
   *
   * @example
   * c.enum('status').enum()
   */
  enum<const Reads extends string = never, const Field extends string = string>(
    options?: Showing<S, Reads, Field>,
  ): WithFields<this, S, Types, Literal<Field>>;
  /**
   * Draws the value as a boolean column does.
   *
   * @example
   * c.computed('isDown', (server) => server.status === 'failed').boolean()
   */
  boolean<const Reads extends string = never, const Field extends string = string>(
    options?: Showing<S, Reads, Field>,
  ): WithFields<this, S, Types, Literal<Field>>;
  /**
   * Draws each of several values.
   *
   * @example
   * c.computed('words', (server) => server.name.split(' ')).list()
   */
  list<const Reads extends string = never, const Field extends string = string>(
    options?: Showing<S, Reads, Field>,
  ): WithFields<this, S, Types, Literal<Field>>;
  /**
   * Draws a link.
   *
   * @example
   * c.text('name').link({ href: '/servers/{id}' })
   */
  link<const Reads extends string = never, const Field extends string = string, const Href extends string = string>(
    options: Showing<S, Reads, Field> & {
      /** In `/servers/{id}`, each field is filled in and URL-encoded. If one is NULL, the cell has no link. */
      href: Href | FromRow<S, Reads, Field, string>;
      /** Passed to the app's link component. */
      prefetch?: boolean;
      /** The link's `target`, such as `_blank`. */
      target?: string;
    },
  ): WithFields<this, S, Types, Literal<Field> | Literal<Placeholders<Href>>>;
  /**
   * The value with a button that copies it.
   *
   * @example
   * c.text('name').copyable()
   */
  copyable<const Reads extends string = never, const Field extends string = string>(
    options?: Showing<S, Reads, Field>,
  ): WithFields<this, S, Types, Literal<Field>>;
  /**
   * A component that the app has registered under this name.
   *
   * @example
   * c.number('id').component('sparkline')
   */
  component<const Reads extends string = never, const Field extends string = string>(
    name: string,
    options?: Showing<S, Reads, Field>,
  ): WithFields<this, S, Types, Literal<Field>>;
  /**
   * An icon before the other displays, or inside the badge: one name, names by value, or a callback.
   *
   * @example
   * c.enum('status').withIcon({ failed: 'alert' }, { default: 'check' })
   */
  withIcon<const Reads extends string = never, const Field extends string = string>(
    icon: Icon<S, Reads>,
    options?: IconOptions<S, Reads, Field>,
  ): WithFields<this, S, Types, Literal<Field>>;
  /**
   * An icon in place of all other displays.
   *
   * @example
   * c.enum('status').asIcon({ failed: 'alert', running: 'check' })
   */
  asIcon<const Reads extends string = never, const Field extends string = string>(
    icon: Icon<S, Reads>,
    options?: IconOptions<S, Reads, Field>,
  ): WithFields<this, S, Types, Literal<Field>>;
}
