// `npm run reference`: rewrites the tables of docs/reference from the doc comments.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDeclarations } from './declarations.ts';
import { folder, readPages } from './pages.ts';
import { fillPages } from './tables.ts';

const declarations = readDeclarations();
try {
  const { pages, gaps } = fillPages(declarations, readPages());
  for (const [file, text] of pages) writeFileSync(join(folder, file), text);
  for (const gap of gaps) console.error(gap);
  if (gaps.length > 0) process.exitCode = 1;
} finally {
  declarations.close();
}
