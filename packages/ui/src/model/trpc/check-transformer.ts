import type { TablePage } from '@rowcall/tables/protocol';

const FIX = 'Set "transformer: superjson" on the tRPC link and in initTRPC.create().';

/** Passes an answer on, unless it shows that an end of tRPC lacks superjson. */
export function checkTransformer(answer: unknown): unknown {
  const { json, table, rows } = answer as Partial<TablePage> & { json?: unknown };
  if (json) throw new Error(`The answer was not decoded. ${FIX}`);
  // Only a warning, because an adjuster or a hook may have made the text on purpose.
  const hasTextDates = table?.columns.some(
    ({ kinds, name }) => kinds.includes('dateTime') && rows?.some((row) => /^\d{4}-.+T.+Z$/.test(row[name] as string)),
  );
  if (hasTextDates) console.warn(`Dates arrived as text. ${FIX}`);
  return answer;
}
