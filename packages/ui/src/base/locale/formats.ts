import type { DateFormat } from '@rowcall/tables/protocol';
import { infinityText } from './calendar.ts';
import { formatPattern } from './date-pattern.ts';
import { durationParts } from './duration-parts.ts';

export type Numeric = number | bigint | `${number}`;

export interface Formats {
  /** The BCP 47 tag that they follow. */
  locale: string;
  /** Decimal strings and bigints keep every digit, unless `format` rounds them. */
  number(value: Numeric, format?: Intl.NumberFormatOptions): string;
  money(value: Numeric, currency: string): string;
  date(value: Date, format: Exclude<DateFormat, 'relative'>, timeZone: string): string;
  /** `YYYY-MM-DD`, in every locale. */
  day(value: Date, timeZone: string): string;
  /** `13:30:00` as "1:30 PM", with seconds if it has any. `undefined` for what no clock shows, such as `24:00:00`. */
  time(value: string): string | undefined;
  /** `PT1H30M` as "1 hr 30 min". `undefined` for text that is no ISO 8601 duration. */
  duration(value: string): string | undefined;
  /** "3 hours ago" for a negative span. `precision` is `day` for a span between calendar days. */
  relative(milliseconds: number, precision: 'second' | 'day'): string;
}

const MAX_FRACTION_DIGITS = 100;

const dateStyles = {
  date: { dateStyle: 'medium' },
  time: { timeStyle: 'short' },
  dateTime: { dateStyle: 'medium', timeStyle: 'short' },
} as const;

/** A day into the year 1, so that no zone is still in the year before. */
const FIRST_YEAR = Date.parse('0001-01-02');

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
  const plainTimes = cached((options: Intl.DateTimeFormatOptions) => new Intl.DateTimeFormat('en-US', options));
  const days = cached(
    (timeZone: string) =>
      new Intl.DateTimeFormat('en-US', { era: 'short', year: 'numeric', month: '2-digit', day: '2-digit', timeZone }),
  );
  const spans = cached((numeric: 'auto' | 'always') => new Intl.RelativeTimeFormat(locale, { numeric }));
  const formats: Formats = {
    locale,
    number(value, format = {}) {
      const setsDigits = Object.keys(format).some((option) =>
        /^(style|notation|rounding)|(Fraction|Significant)Digits$/.test(option),
      );
      if (isBeyondIntl(value, setsDigits)) return String(value);
      if (isNotFinite(value)) return numbers({}).format(value);
      return numbers(setsDigits ? format : { ...digitsOf(value), ...format }).format(value);
    },
    money(value, currency) {
      if (isBeyondIntl(value)) return `${value} ${currency}`;
      if (isNotFinite(value)) return numbers({}).format(value);
      const exact = typeof value === 'string' && { maximumFractionDigits: MAX_FRACTION_DIGITS };
      return numbers({ style: 'currency', currency, ...exact }).format(value);
    },
    date(value, format, timeZone) {
      if (typeof format === 'object' && 'pattern' in format) {
        const partsOf: Parameters<typeof formatPattern>[2] = (options, inLocale) =>
          (inLocale ? times : plainTimes)({ ...options, timeZone, calendar: 'gregory' }).formatToParts(value);
        return infinityText(value) ?? formatPattern(format.pattern, formats.day(value, timeZone), partsOf);
      }
      const options = typeof format === 'string' ? dateStyles[format] : format;
      const formatter = times({ timeZone, ...(value.getTime() < FIRST_YEAR ? withEra(options) : options) });
      return infinityText(value) ?? plainSpaces(formatter.format(value));
    },
    day(value, timeZone) {
      const parts = days(timeZone).formatToParts(value);
      const part = (type: string): string => parts.find((found) => found.type === type)?.value ?? '';
      const year = part('era') === 'BC' ? 1 - Number(part('year')) : Number(part('year'));
      const sign = year < 0 ? '-' : year > 9999 ? '+' : '';
      const digits = String(Math.abs(year)).padStart(sign ? 6 : 4, '0');
      return infinityText(value) ?? `${sign}${digits}-${part('month')}-${part('day')}`;
    },
    time(value) {
      const [, hours, minutes, seconds = 0, fraction] =
        /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(\.\d+)?)?$/.exec(value) ?? [];
      if (!hours) return undefined;
      const parts = times({
        timeZone: 'UTC',
        timeStyle: Number(seconds) || fraction ? 'medium' : 'short',
      }).formatToParts(Date.UTC(1970, 0, 1, Number(hours), Number(minutes), Number(seconds)));
      // Intl stops at milliseconds, so the fraction is formatted as a number, without its leading zero.
      const rest = fraction ? numbers(digitsOf(`0${fraction}` as Numeric)).format(Number(fraction)) : '';
      const texts = parts.map((part) => (part.type === 'second' ? part.value + rest.replace(/^./u, '') : part.value));
      return plainSpaces(texts.join(''));
    },
    duration(value) {
      const parts = durationParts(value);
      if (parts?.length === 0) parts.push(['0', 'second']);
      // One minus in front stands for all, unless the parts differ in sign.
      const isMixed = new Set(parts?.map(([amount]) => amount.startsWith('-'))).size > 1;
      const texts = parts?.map(([amount, unit], index) =>
        numbers({
          style: 'unit',
          unit,
          // The short "month" of some locales reads as minutes.
          unitDisplay: /hour|minute|second/.test(unit) ? 'short' : 'long',
          signDisplay: isMixed ? 'always' : index > 0 ? 'never' : 'auto',
          maximumFractionDigits: 9,
        }).format(amount),
      );
      return texts?.join(' ');
    },
    relative(milliseconds, precision) {
      const found = units.find(([, length]) => Math.abs(milliseconds) >= length);
      if (!found) return spans('auto').format(0, precision);
      const [unit, length] = found;
      // "Yesterday" and "last year" speak of the calendar, which elapsed time does not tell.
      return spans(unit === precision ? 'auto' : 'always').format(Math.trunc(milliseconds / length), unit);
    },
  };
  return formats;
}

/** Intl rounds a decimal to 100 places, and takes one beyond the range of a double for infinity. */
function isBeyondIntl(value: Numeric, mayRound = false): boolean {
  return typeof value === 'string' && (/^-?\d{309}/.test(value) || (!mayRound && /\.\d{101}/.test(value)));
}

function isNotFinite(value: Numeric): boolean {
  return typeof value !== 'bigint' && !Number.isFinite(Number(value));
}

/** Without its era, 44 BC reads as the year 44. Intl takes no era beside a style. */
function withEra({ dateStyle, timeStyle, ...options }: Intl.DateTimeFormatOptions): Intl.DateTimeFormatOptions {
  if (!dateStyle) return options.year ? { ...options, era: 'short' } : { ...options, timeStyle };
  const time = timeStyle && ({ hour: 'numeric', minute: '2-digit' } as const);
  return { ...options, ...time, era: 'short', year: 'numeric', month: 'short', day: 'numeric' };
}

/** Engines disagree on the space before "PM". */
function plainSpaces(text: string): string {
  return text.replaceAll('\u202f', ' ');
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
