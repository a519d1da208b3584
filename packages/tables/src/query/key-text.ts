/** Equal for equal keys, so that rows can be found by key in a `Map`. */
export function keyText(key: readonly unknown[]): string {
  return JSON.stringify(key.map((value) => (value instanceof Date ? value.toISOString() : String(value))));
}
