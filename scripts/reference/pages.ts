import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../programs.js';

export const folder: string = join(root, 'docs/reference');

/** By file name. */
export function readPages(): Map<string, string> {
  return new Map(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), 'utf8')]));
}
