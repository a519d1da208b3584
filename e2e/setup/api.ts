import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import './relay.ts';

// Runs the demo API on a database of its own, which goes when the process ends.
const folder = mkdtempSync(join(tmpdir(), 'rowcall-e2e-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
process.env.DATABASE_URL = `sqlite:${join(folder, 'demo.sqlite')}`;
await import(new URL('../../apps/api/src/main.ts', import.meta.url).href);
