export type Color = 'neutral' | 'primary' | 'success' | 'warning' | 'danger' | 'info';

export type BadgeVariant = 'soft' | 'solid' | 'outline';

/** `date`, `time` and `dateTime` follow the locale; `relative` reads "3 hours ago". A `pattern` is in Unicode's notation: `yyyy-MM-dd HH:mm:ss`. */
export type DateFormat = 'date' | 'time' | 'dateTime' | 'relative' | Intl.DateTimeFormatOptions | { pattern: string };

/** A value that differs from row to row. It is at `row._cells[cell]`. */
export interface CellReference {
  cell: string;
}

type PerRow<Value> = Value | CellReference;

/** One way of drawing a value. A cell draws all of its column's displays, in order. */
export type Display = {
  /** Default: the column's own value. */
  value?: CellReference;
} & (
  | { type: 'text' | 'copyable' | 'enum' | 'boolean' | 'list' }
  | { type: 'badge'; color?: PerRow<Color>; variant?: PerRow<BadgeVariant>; tooltip?: PerRow<string> }
  | { type: 'date'; format?: DateFormat }
  | { type: 'number'; format?: Intl.NumberFormatOptions }
  | { type: 'money'; currency: PerRow<string> }
  | { type: 'link'; href: PerRow<string>; prefetch?: boolean; target?: string }
  | { type: 'component'; name: string }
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
