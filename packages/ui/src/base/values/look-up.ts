/** Names come from data, so `constructor` must not find what every object inherits. */
export function lookUp<Value>(entries: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined {
  return entries && Object.hasOwn(entries, name) ? entries[name] : undefined;
}
