import { type Sql, trusted } from '../fragment.ts';

// The texts that a database can safely be asked to read as another type, as patterns that PostgreSQL and MariaDB share.

const leapYear = '(dd(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00)';
const monthAndDay = '((0[1-9]|1[0-2])-(0[1-9]|1d|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)';
const day = `(?!0000)(dddd-${monthAndDay}|${leapYear}-02-29)`;
const minutes = ':[0-5]d(:[0-5]d([.]d{1,9})?)?';
const offset = '(Z|[+-](0d|1[0-5])(:?[0-5]d)?)';

/** `d` is a digit. A backslash would mean different things under different settings. */
function pattern(text: string): Sql {
  return trusted(`'^${text.replaceAll('d', '[0-9]')}$'`);
}

export const textForms: Readonly<Record<'number' | 'instant' | 'zoned' | 'time', Sql>> = {
  number: pattern(' *-?d{1,35}([.]d{1,30})? *'),
  instant: pattern(`${day}([ T]([01]d|2[0-3])${minutes}${offset}?)?`),
  zoned: pattern(`.{11,}${offset}`),
  time: pattern(`(([01]?d|2[0-3])${minutes}|24:00(:00)?)`),
};
