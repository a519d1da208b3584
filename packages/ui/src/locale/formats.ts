import type { DateFormat } from '@rowcall/tables/protocol';

export type Numeric = number | bigint | `${number}`;

export interface Formats {
  /** Decimal strings and bigints keep every digit, unless `format` rounds them. */
  number(value: Numeric, format?: Intl.NumberFormatOptions): string;
  money(value: Numeric, currency: string): string;
  date(value: Date, format: Exclude<DateFormat, 'relative'>, timeZone: string): string;
  /** `YYYY-MM-DD`, in every locale. */
  day(value: Date, timeZone: string): string;
  /** "3 hours ago" for a negative span. `precision` is `day` for a span between calendar days. */
  relative(milliseconds: number, precision: 'second' | 'day'): string;
}

const MAX_FRACTION_DIGITS = 100;

const dateStyles = {
  date: { dateStyle: 'medium' },
  time: { timeStyle: 'short' },
  dateTime: { dateStyle: 'medium', timeStyle: 'short' },
} as const;

const DAY = 86_400_000;
const units = [
  ['year', 365 * DAY],
  ['month', 30 * DAY],
  ['day', DAY],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

/** Formats for one locale. Nothing depends on the machine's own locale or zone, so a server and a browser agree. */
export function createFormats(locale: string): Formats {
  const numbers = cached((options: Intl.NumberFormatOptions) => new Intl.NumberFormat(locale, options));
  const times = cached((options: Intl.DateTimeFormatOptions) => new Intl.DateTimeFormat(locale, options));
  const days = cached(
    (timeZone: string) =>
      new Intl.DateTimeFormat('en-US', { year: 'numeric', month: '2-digit', day: '2-digit', timeZone }),
  );
  const spans = cached((numeric: 'auto' | 'always') => new Intl.RelativeTimeFormat(locale, { numeric }));
  return {
    number(value, format = {}) {
      const setsDigits = Object.keys(format).some((option) =>
        /^(style|notation|rounding)|(Fraction|Significant)Digits$/.test(option),
      );
      return numbers(setsDigits ? format : { ...digitsOf(value), ...format }).format(value);
    },
    money(value, currency) {
      const exact = typeof value === 'string' && { maximumFractionDigits: MAX_FRACTION_DIGITS };
      return numbers({ style: 'currency', currency, ...exact }).format(value);
    },
    // Engines disagree on the space before "PM".
    date: (value, format, timeZone) =>
      times({ timeZone, ...(typeof format === 'string' ? dateStyles[format] : format) })
        .format(value)
        .replaceAll('\u202f', ' '),
    day(value, timeZone) {
      const parts = days(timeZone).formatToParts(value);
      const part = (type: string): string => parts.find((found) => found.type === type)?.value ?? '';
      return `${part('year').padStart(4, '0')}-${part('month')}-${part('day')}`;
    },
    relative(milliseconds, precision) {
      const found = units.find(([, length]) => Math.abs(milliseconds) >= length);
      if (!found) return spans('auto').format(0, precision);
      const [unit, length] = found;
      // "Yesterday" and "last year" speak of the calendar, which elapsed time does not tell.
      return spans(unit === precision ? 'auto' : 'always').format(Math.trunc(milliseconds / length), unit);
    },
  };
}

function digitsOf(value: Numeric): Intl.NumberFormatOptions {
  if (typeof value === 'string') {
    const scale = Math.min(value.split('.')[1]?.length ?? 0, MAX_FRACTION_DIGITS);
    return { minimumFractionDigits: scale, maximumFractionDigits: scale };
  }
  // Past 15 digits a double shows its rounding: 0.1 + 0.2.
  return typeof value === 'number' && !Number.isInteger(value) ? { maximumSignificantDigits: 15 } : {};
}

function cached<Options, Format>(create: (options: Options) => Format): (options: Options) => Format {
  const formats = new Map<string, Format>();
  return (options) => {
    const key = JSON.stringify(options);
    const format = formats.get(key) ?? create(options);
    formats.set(key, format);
    return format;
  };
}
