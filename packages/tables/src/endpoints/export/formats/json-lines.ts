import type { ExportFormat } from '../../../definition/export-format.ts';
import { toJson } from './cell-text.ts';
import { Clock } from './clock.ts';
import { textParts } from './text-parts.ts';

/** One object on each line, by row name, with values rather than labels. Bigints, NaN, infinities and bytes are strings. */
export function jsonLines(): ExportFormat {
  return {
    extension: 'jsonl',
    contentType: 'application/jsonl; charset=utf-8',
    async *write({ columns, timeZone, chunks }) {
      const clock = new Clock(timeZone);
      const names = columns.map(({ name }) => `${JSON.stringify(name)}:`);
      const member = (value: unknown, index: number): string =>
        names[index] +
        (typeof value === 'string' || Number.isFinite(value)
          ? JSON.stringify(value)
          : (toJson(value, clock) ?? 'null'));
      yield* textParts(chunks, (row) => `{${row.map(member).join(',')}}\n`);
    },
  };
}
