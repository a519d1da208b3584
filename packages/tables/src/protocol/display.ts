/** The colour of a badge or of a choice. */
export type Color = 'neutral' | 'primary' | 'success' | 'warning' | 'danger' | 'info';

/** How a badge is filled. */
export type BadgeVariant = 'soft' | 'solid' | 'outline';

/** `date`, `time` and `dateTime` follow the locale; `relative` reads "3 hours ago". A `pattern` is in Unicode's notation: `yyyy-MM-dd HH:mm:ss`. */
export type DateFormat =
  | 'date'
  | 'time'
  | 'dateTime'
  | 'relative'
  | Intl.DateTimeFormatOptions
  | {
      /** In Unicode's notation, such as `yyyy-MM-dd HH:mm`. */
      pattern: string;
    };

/** A value that differs from row to row. It is at `row._cells[cell]`. */
export interface CellReference {
  /** The key in the row's `_cells`. */
  cell: string;
}

type PerRow<Value> = Value | CellReference;

/** One way of drawing a value. A cell draws all of its column's displays, in order. */
export type Display = {
  /** Default: the column's own value. */
  value?: CellReference;
} & (
  | {
      /** Which display it is. */
      type: 'text' | 'copyable' | 'enum' | 'boolean' | 'list';
    }
  | {
      type: 'badge';
      /** Of a badge. */
      color?: PerRow<Color>;
      /** Of a badge. */
      variant?: PerRow<BadgeVariant>;
      /** Of a badge. */
      tooltip?: PerRow<string>;
    }
  | {
      type: 'date';
      /** Of a date. A number has the options of `Intl.NumberFormat` here. */
      format?: DateFormat;
    }
  | { type: 'number'; format?: Intl.NumberFormatOptions }
  | {
      type: 'money';
      /** Of money: an ISO 4217 code. */
      currency: PerRow<string>;
    }
  | {
      type: 'link';
      /** Of a link. */
      href: PerRow<string>;
      /** Of a link: passed to the app's link component. */
      prefetch?: boolean;
      /** Of a link. */
      target?: string;
    }
  | {
      type: 'component';
      /** Of a component: the name under which the app has registered it. */
      name: string;
    }
  | {
      type: 'icon';
      /** Draws the icon in place of every other display. */
      only: boolean;
      /** By the value, or by its label. */
      icons?: Readonly<Record<string, string>>;
      /** Where `icons` has none. */
      icon?: PerRow<string>;
    }
);
