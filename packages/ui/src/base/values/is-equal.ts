/** Compares by content whatever superjson can carry. Functions are equal only to themselves. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (a instanceof Date) return Object.is(Number(a), Number(b));
  if (a instanceof URL || a instanceof RegExp) return String(a) === String(b);
  if ((a instanceof Map && b instanceof Map) || (a instanceof Set && b instanceof Set)) return isEqual([...a], [...b]);
  return hasEqualEntries(a, b, isEqual);
}

export function hasEqualEntries(a: object, b: object, equal: (a: unknown, b: unknown) => boolean = Object.is): boolean {
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => Object.hasOwn(b, key) && equal(value, Reflect.get(b, key)))
  );
}
