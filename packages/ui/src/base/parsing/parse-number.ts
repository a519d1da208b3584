import type { Formats, Numeric } from '../locale/formats.ts';
import { AMBIGUOUS, INVALID, plainCharacters, type Reading } from './typed-characters.ts';

const currencyWords = /^(eur|usd|gbp|chf|kr|zł|kč|ft|lei|s?fr|лв|руб|грн|rs|rp|rm|r|円|元|원)\.?$/i;
// Cents, and the thousands, millions or billions of `K€` and `M$`. Dropping these would change the amount.
const scaledCurrency = /¢|^\p{Sc}?(K|T|TSD|M|MM|MN|MI[LO]|MLN|B|BN|G|MDS?|M[LR]D)\p{Sc}?$/u;
const layout = /^([^\d.,]*?(?:\p{L}\. ?)?[-+]? ?)([.,]?\d(?:[\d.,' ]*\d)?[.,]?)(?:e([+-]?\d{1,3}))?(\D*)$/iu;
// Thousands, or the lakhs and crores of South Asia.
const grouped = /^([1-9]\d{0,2}(_\d{3})+|[1-9]\d?(_\d\d)+_\d{3})$/;
// The server's limit.
const storable = /^\d{1,65}(\.\d{1,38})?$/;

/**
 * Reads a number as people type or paste it. The locale settles `1,234` and `1.234`; another locale's spelling is taken
 * only if it has one reading. What a double cannot hold comes back as an exact decimal string.
 */
export function parseNumber(text: string, formats: Formats): Reading<number | string> {
  const plain = plainNumber(text).replace(/(\d)[.,]--?(?= ?[^\d-]*$)/, '$1');
  const parts = layout.exec(plain);
  if (!parts) return INVALID;
  const [, before = '', digits = '', exponent, after = ''] = parts;
  const signs = `${before}#${after}`.replace(/[^-+()#]/g, '');
  const units = `${before} ${after}`.split(/[-+() ]+/).filter(Boolean);
  if (!['#', '+#', '-#', '#-', '(#)'].includes(signs) || units.length > 2 || !units.every(isCurrency)) return INVALID;
  const split = splitDigits(digits, formats, exponent !== undefined);
  if ('problem' in split) return split;
  const magnitude = shift(...split.value, Number(exponent ?? 0));
  if (!storable.test(magnitude)) return INVALID;
  const exact = /[-(]/.test(signs) && magnitude !== '0' ? `-${magnitude}` : magnitude;
  return { value: String(Number(exact)) === exact ? Number(exact) : exact };
}

/** A number as it is put in an input, which `parseNumber` reads back. */
export function writeNumber(value: Numeric, formats: Formats): string {
  return formats.number(value, { useGrouping: false, maximumFractionDigits: 38 });
}

function plainNumber(text: string): string {
  return plainCharacters(text).replaceAll('٫', '.').replaceAll('٬', "'").replaceAll('،', ',');
}

function isCurrency(unit: string): boolean {
  if (scaledCurrency.test(unit)) return false;
  return (
    /^[A-Z]{0,3}\p{Sc}[A-Z]{0,3}$/u.test(unit) ||
    currencyWords.test(unit) ||
    Intl.supportedValuesOf('currency').includes(unit)
  );
}

function splitDigits(
  digits: string,
  formats: Formats,
  isMantissa: boolean,
): Reading<[whole: string, fraction: string]> {
  const [group, decimal] = plainNumber(formats.number(1234567.5)).replace(/\d/g, '').slice(-2);
  const marks = digits.replace(/\d/g, '');
  const last = marks.at(-1) ?? '';
  let isDecimal = /[.,]/.test(last) && marks.indexOf(last) === marks.length - 1;
  if (isDecimal && !isMantissa && marks.length === 1 && last !== decimal && /^[1-9]\d{0,2}\D\d{1,3}$/.test(digits)) {
    const isFullGroup = /\d{3}$/.test(digits);
    // `1,5` in English may be a decimal comma or a group that lacks digits; `1.234` in French may be either, too.
    if (isFullGroup !== (last === group)) return AMBIGUOUS;
    isDecimal = !isFullGroup;
  }
  const [whole = '', fraction = ''] = isDecimal ? digits.split(last) : [digits];
  const separators = new Set(whole.replace(/\d/g, ''));
  if (separators.size > 1 || (separators.size === 1 && !grouped.test(whole.replace(/\D/g, '_')))) return INVALID;
  return { value: [whole.replace(/\D/g, ''), fraction] };
}

function shift(whole: string, fraction: string, exponent: number): string {
  const zeros = '0'.repeat(Math.abs(exponent));
  const digits = zeros + whole + fraction + zeros;
  const point = zeros.length + whole.length + exponent;
  const after = digits.slice(point).replace(/0+$/, '');
  return (digits.slice(0, point).replace(/^0+/, '') || '0') + (after && `.${after}`);
}
