/** `units × 10^-scale`, exactly. */
interface Decimal {
  units: bigint;
  scale: number;
}

export type Numeric = string | number | bigint;

const pattern = /^(-?\d{1,65})(?:\.(\d{1,38}))?(?:e([+-]?\d{1,3}))?$/;

export function isDecimal(text: string): boolean {
  return pattern.test(text) && Number.isFinite(Number(text));
}

/** A database may hold more digits than a request can give. */
export function isStoredDecimal(text: string): boolean {
  return isDecimal(text) || /^-?\d{1,1000}(\.\d{1,1000})?$/.test(text);
}

function parse(value: Numeric): Decimal {
  if (Number.isSafeInteger(value)) return { units: BigInt(value), scale: 0 };
  const parts = /^(-?\d+)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/.exec(String(value));
  if (!parts) throw new TypeError(`"${value}" is not a decimal number.`);
  const [, whole, fraction = '', exponent = '0'] = parts;
  return { units: BigInt(whole + fraction), scale: fraction.length - Number(exponent) };
}

function align(a: Decimal, b: Decimal): [a: bigint, b: bigint, scale: number] {
  const scale = Math.max(a.scale, b.scale, 0);
  return [a.units * 10n ** BigInt(scale - a.scale), b.units * 10n ** BigInt(scale - b.scale), scale];
}

export function compareDecimals(a: Numeric, b: Numeric): number {
  const [left, right] = typeof a === 'number' && typeof b === 'number' ? [a, b] : align(parse(a), parse(b));
  return left < right ? -1 : left > right ? 1 : 0;
}

export function formatDecimal(units: bigint, scale: number): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  const point = digits.length - scale;
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${scale > 0 ? `.${digits.slice(point)}` : ''}`;
}

/** The same number without an exponent, with at least `scale` digits after the point. */
export function plainDecimal(value: Numeric, scale = 0): string {
  // A paste has thousands, which are mostly plain already.
  const [, whole, fraction = ''] = /^(0|-?[1-9]\d*)(?:\.(\d+))?$/.exec(String(value)) ?? [];
  if (whole === undefined) return sumDecimals([value], scale);
  return fraction || scale > 0 ? `${whole}.${fraction.padEnd(scale, '0')}` : whole;
}

/** The same number without an exponent or trailing zeros, which is one text for equal numbers. */
export function shortestDecimal(value: Numeric): string {
  if (Number.isSafeInteger(value)) return String(value);
  const plain = plainDecimal(value);
  let end = plain.length;
  if (plain.includes('.')) while (plain[end - 1] === '0') end--;
  return plain.slice(0, plain[end - 1] === '.' ? end - 1 : end);
}

/** The nearest numbers below and above that have `scale` digits after the point. They are equal if the value is one. */
export function decimalsAround(value: Numeric, scale: number): [below: string, above: string] {
  const [units, step] = align(parse(value), { units: 1n, scale });
  const below = units / step - (units % step < 0n ? 1n : 0n);
  return [formatDecimal(below, scale), formatDecimal(units % step === 0n ? below : below + 1n, scale)];
}

export function sumDecimals(values: readonly Numeric[], scale = 0): string {
  let sum: Decimal = { units: 0n, scale };
  for (const value of values) {
    const [left, right, common] = align(sum, parse(value));
    sum = { units: left + right, scale: common };
  }
  return formatDecimal(sum.units, sum.scale);
}

/** `value × times ÷ by`, cut off 20 digits after the value's own. */
export function scaledDecimal(value: Numeric, times: bigint, by: bigint): string {
  const [units, , scale] = align(parse(value), { units: 0n, scale: 0 });
  return shortestDecimal(formatDecimal((units * times * 10n ** 20n) / by, scale + 20));
}

/** With `scale` digits after the point. A half goes away from zero. */
export function roundedDecimal(value: Numeric, scale: number): string {
  const [units, step] = align(parse(value), { units: 1n, scale });
  return formatDecimal((2n * units + (units < 0n ? -step : step)) / (2n * step), scale);
}

export function timesDecimal(value: Numeric, times: bigint): string {
  const [units, , scale] = align(parse(value), { units: 0n, scale: 0 });
  return formatDecimal(units * times, scale);
}

/** `value ÷ step`, rounded down. The step is above 0. */
export function stepsBelow(value: Numeric, step: Numeric): bigint {
  const [units, size] = align(parse(value), parse(step));
  return units / size - (units % size < 0n ? 1n : 0n);
}
