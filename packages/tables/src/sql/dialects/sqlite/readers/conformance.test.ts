import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { openStore } from '../../../../../fixtures/conformance-store.ts';
import { conformanceCases } from '../../../../testing/conformance/suite.ts';
import { FileReaders } from './file-readers.ts';

describe('a SQLite file, through its readers', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'rowcall-conformance-'));
  const store = await openStore('sqlite', {
    dbName: join(folder, 'items.sqlite'),
    onCreateConnection: (connection) => connection.executeQuery({ sql: 'pragma synchronous = off', parameters: [] }),
  });
  afterAll(() => store.close().then(() => rmSync(folder, { recursive: true })));
  const counts = { answered: 0, declined: [] };
  const { read } = FileReaders.prototype;
  vi.spyOn(FileReaders.prototype, 'read').mockImplementation(async function (text, signal) {
    const rows = await read.call(this, text, signal);
    if (rows) counts.answered++;
    else counts.declined.push(text);
    return rows;
  });

  for (const { name, run } of conformanceCases(store.load)) it(name, run);

  it("left nothing to the ORM's connection but the temporary tables of exports", () => {
    expect(counts.answered).toBeGreaterThan(100);
    expect(counts.declined.filter((text) => !text.includes('temp.rowcall_'))).toEqual([]);
  });
});
