export type Numeric = number | bigint | `${number}`;

export interface Formats {
  /** Decimal strings and bigints keep every digit. */
  number(value: Numeric): string;
  money(value: Numeric, currency: string): string;
  dateTime(value: Date, timeZone: string): string;
}

const MAX_FRACTION_DIGITS = 100;

/** Formats for one locale. Nothing depends on the machine's own locale or zone, so a server and a browser agree. */
export function createFormats(locale: string): Formats {
  const numbers = cached((options: Intl.NumberFormatOptions) => new Intl.NumberFormat(locale, options));
  const times = cached(
    (timeZone: string) => new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'short', timeZone }),
  );
  return {
    number: (value) => numbers(digitsOf(value)).format(value),
    money(value, currency) {
      const exact = typeof value === 'string' && { maximumFractionDigits: MAX_FRACTION_DIGITS };
      return numbers({ style: 'currency', currency, ...exact }).format(value);
    },
    // Engines disagree on the space before "PM".
    dateTime: (value, timeZone) => times(timeZone).format(value).replaceAll('\u202f', ' '),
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
