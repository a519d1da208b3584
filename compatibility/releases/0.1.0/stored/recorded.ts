import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export function recordedText(file: string): string {
  return readFileSync(join(import.meta.dirname, file), 'utf8');
}

/** Reads JSON Lines, in which `{ "$date": … }` and `{ "$bigint": … }` stand for those values. */
export function recorded<Entry>(file: string): Entry[] {
  const revive = (_name: string, value: { $date?: string; $bigint?: string } | null): unknown => {
    if (value?.$date) return new Date(value.$date);
    return value?.$bigint ? BigInt(value.$bigint) : value;
  };
  return recordedText(file)
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line, revive));
}
