import type { Scalar } from '@rowcall/tables/protocol';

/** A decimal as its digits, and how many of them are after the point. */
function digitsOf(value: Scalar): { digits: bigint; scale: number } | undefined {
  const [, whole, fraction = '', exponent = 0] = /^(-?\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/.exec(String(value)) ?? [];
  if (whole === undefined) return undefined;
  const scale = fraction.length - Number(exponent);
  return { digits: BigInt(whole + fraction) * 10n ** BigInt(Math.max(0, -scale)), scale: Math.max(0, scale) };
}

/**
 * Where the bucket that starts at `key` ends, as an exact decimal: 0.1 + 0.2 would not be. With `isWhole`, it is the
 * last number inside the bucket rather than the first beyond it. `undefined` for a key such as infinity.
 */
export function bucketEnd(key: Scalar, width: number, isWhole: boolean): string | undefined {
  const [from, step] = [digitsOf(key), digitsOf(isWhole ? width - 1 : width)];
  if (!from || !step) return undefined;
  const scale = Math.max(from.scale, step.scale);
  const sum = from.digits * 10n ** BigInt(scale - from.scale) + step.digits * 10n ** BigInt(scale - step.scale);
  const text = String(sum < 0n ? -sum : sum).padStart(scale + 1, '0');
  return `${sum < 0n ? '-' : ''}${scale > 0 ? `${text.slice(0, -scale)}.${text.slice(-scale)}` : text}`;
}
