type Parts = (options: Intl.DateTimeFormatOptions, inLocale?: boolean) => Intl.DateTimeFormatPart[];

/**
 * Writes a pattern of Unicode's date field symbols, which the server has checked. Numbers are Gregorian and in Latin
 * digits, and names are the locale's. `day` is `YYYY-MM-DD`, and `partsOf` formats the moment in the table's zone.
 */
export function formatPattern(pattern: string, day: string, partsOf: Parts): string {
  const [, year = '', month = '', date = ''] = /^(.+)-(..)-(..)$/.exec(day) ?? [];
  const part = (type: string, options: Intl.DateTimeFormatOptions, inLocale?: boolean): string =>
    partsOf(options, inLocale).find((one) => one.type === type)?.value ?? '';
  const clock = (type: string): string =>
    part(type, { hourCycle: 'h23', hour: '2-digit', minute: '2-digit', second: '2-digit', fractionalSecondDigits: 3 });
  return pattern.replace(
    /'((?:[^']|'')+)'|''|([a-zA-Z])\2*/g,
    (field, quoted: string | undefined, letter: string | undefined) => {
      if (!letter) return quoted?.replaceAll("''", "'") ?? "'";
      const { length } = field;
      const width = length > 3 ? 'long' : 'short';
      if (letter === 'y') return length === 2 ? year.slice(-2) : length === 1 ? String(Number(year)) : year;
      if (letter === 'M' && length > 2) {
        // Beside a day, some languages decline the name, and some leave only a number.
        const declined =
          pattern.replace(/'[^']*'/g, '').includes('d') && part('month', { month: width, day: 'numeric' }, true);
        return declined && !/^\d+$/.test(declined)
          ? declined
          : partsOf({ month: width }, true)
              .map(({ value }) => value)
              .join('');
      }
      if (letter === 'E') return part('weekday', { weekday: width }, true);
      if (letter === 'a') return part('dayPeriod', { hour: 'numeric', hour12: true }, true);
      if (letter === 'z') return part('timeZoneName', { timeZoneName: width }, true);
      if (letter === 'x') return part('timeZoneName', { timeZoneName: 'longOffset' }).slice(3) || '+00:00';
      if (letter === 'S') return clock('fractionalSecond').slice(0, length);
      const hour = Number(clock('hour'));
      const number = { M: month, d: date, H: hour, h: hour % 12 || 12, m: clock('minute'), s: clock('second') }[letter];
      return String(Number(number)).padStart(length, '0');
    },
  );
}
