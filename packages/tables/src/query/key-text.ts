/** Equal for equal keys, so that rows can be found by key in a `Map`. */
export function keyText(key: readonly unknown[]): string {
  return key.length === 1 ? `=${partText(key[0])}` : JSON.stringify(key.map(partText));
}

function partText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  // As text, bytes that are not UTF-8 would all look alike.
  return value instanceof Uint8Array ? Array.from(value).join() : String(value);
}
