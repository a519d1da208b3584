/** Those that the environment variable names, or all. */
export function chosen<Item>(
  variable: string,
  items: readonly Item[],
  nameOf: (item: Item) => string = String,
): Item[] {
  const names = process.env[variable]?.toLowerCase().split(',');
  const known = items.map((item) => nameOf(item).toLowerCase());
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`${variable} has "${unknown}". It takes ${known.join(', ')}.`);
  return items.filter((_, index) => names?.includes(known[index] as string) ?? true);
}
