import { csv } from './csv.ts';
import { jsonLines } from './json-lines.ts';
import { xlsx } from './xlsx/xlsx.ts';

/** The built-in formats, to configure or to list beside your own in `.export({ formats })`. */
export const exportFormats: { readonly csv: typeof csv; readonly xlsx: typeof xlsx; readonly jsonl: typeof jsonLines } =
  Object.freeze({
    csv,
    xlsx,
    jsonl: jsonLines,
  });
