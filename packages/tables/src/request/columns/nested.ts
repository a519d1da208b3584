/** Makes `{ owner: { name } }` of a value for the steps `owner` and `name`. A path gives way to those that go on from it. */
export function nested(
  entries: Iterable<readonly [steps: readonly string[], value: unknown]>,
): Record<string, unknown> {
  const record: Record<string, unknown> = {};
  for (const [steps, value] of entries) assign(record, steps, value);
  return record;
}

function assign(target: Record<string, unknown>, [step = '', ...rest]: readonly string[], value: unknown): void {
  const below = target[step];
  if (rest.length === 0) target[step] = below ?? value;
  else {
    const nested = typeof below === 'object' && below !== null ? below : {};
    target[step] = nested;
    assign(nested as Record<string, unknown>, rest, value);
  }
}
