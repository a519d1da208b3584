/** `JSON.stringify`, which would otherwise throw on a bigint. */
export function toJson(value: object): string {
  return JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? String(part) : part));
}
