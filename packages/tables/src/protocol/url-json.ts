export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Error('It is not valid JSON.');
  }
}

export function listOf(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new Error('A list is expected.');
  return value;
}
