import type { FilterDescription, Scalar } from '@rowcall/tables/protocol';
import { END_OF_TIME } from '../locale/calendar.ts';
import { plainCharacters } from './typed-characters.ts';

/** A value that only some databases hold, as its cell or its export spells it. The server knows whether the column can. */
export function parseOddValue(text: string, { type, operand }: FilterDescription): Scalar | undefined {
  const plain = plainCharacters(text);
  const [isInfinite, minus = ''] = /^(?:\+|(-))?(?:∞|infinity)$/i.exec(plain) ?? [];
  if (operand === 'number') return isInfinite ? `${minus}Infinity` : /^nan$/i.test(plain) ? 'NaN' : undefined;
  if (type === 'time') return /^-?\d{2,3}:[0-5]\d:[0-5]\d(\.\d{1,6})?$/.test(plain) ? plain : undefined;
  if (type === 'dateTime') {
    if (isInfinite) return new Date(minus ? -END_OF_TIME : END_OF_TIME);
    return new Date(plain).toJSON() === plain ? new Date(plain) : undefined;
  }
  if (operand !== 'date') return undefined;
  if (isInfinite) return `${minus}infinity`;
  return /^((0000|[+-]\d{6,7})-\d\d-\d\d|\d{4}-(00-\d\d|\d\d-00))$/.test(plain) ? plain : undefined;
}
