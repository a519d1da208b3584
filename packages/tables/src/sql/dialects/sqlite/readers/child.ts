// The program of a reader's process. The server never imports it.
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { addFunctions } from '../functions.ts';
import type { Driver, DriverConnection, DriverStatement } from './driver.ts';
import { buildOf } from './driver.ts';
import { fileIdentity } from './file-identity.ts';
import { lookout } from './lookout.ts';
import type { Reply, Request, Setup } from './messages.ts';
import { packRows } from './packed-rows.ts';

/** Mapped pages are the system's cache, and so shared by all readers. The cache bounds a sort's memory. */
const SETTINGS = 'pragma mmap_size = 2147418112; pragma cache_size = -32768';

/** The server's end closes this pipe, even if it is killed. Only another thread can notice that during a statement. */
const WATCHDOG = `
  new (require('node:net').Socket)({ fd: 0, writable: false })
    .on('error', () => {})
    .on('close', () => process.kill(process.pid, 'SIGKILL'))
    .resume();`;

function open({ driver, build, file, identity, zone, parseList }: Setup): DriverConnection {
  const Database: Driver = createRequire(driver)(driver);
  const blank = new Database(':memory:');
  if (buildOf(blank) !== build) throw new Error("The ORM's connection runs another build of SQLite.");
  blank.close();
  // The server does the waiting for locks, so that a reader that is at work always holds one.
  const connection = new Database(file, { readonly: true, timeout: 0 });
  if (fileIdentity(file) !== identity) throw new Error('The file has been replaced.');
  addFunctions(connection, zone, parseList ? new Function(`return ${parseList}`)() : undefined);
  return connection;
}

function answerer(connection: DriverConnection): (text: string) => Reply {
  let isSetUp = false;
  return (text) => {
    let statement: DriverStatement | undefined;
    try {
      // These take a lock, which a reader may hold only while the server knows that it is at work.
      if (!isSetUp) connection.exec(SETTINGS);
      isSetUp = true;
      // EXPLAIN does not look whether the schema has changed.
      if (text.startsWith('explain')) connection.exec('select 1 from sqlite_master limit 0');
      statement = connection.prepare(text);
      if (!statement.reader || !statement.readonly) return { kind: 'declined' };
      return { kind: 'rows', rows: packRows(statement.all()) };
    } catch (error) {
      const { message, code } = error as { message: string; code?: string };
      if (code?.startsWith('SQLITE_BUSY')) return { kind: 'busy', message, code };
      if (code === 'SQLITE_NOTADB') return { kind: 'unusable', message };
      const isOfValues = /^(SQLITE_(ERROR|TOOBIG|MISMATCH))?$/.test(code ?? '') && !/no such|unknown/.test(message);
      return statement && isOfValues ? { kind: 'failed', message, code } : { kind: 'declined' };
    }
  };
}

function reply(message: Reply): void {
  process.send?.(message);
}

// Ctrl-C reaches the whole group, and the server may want to finish its requests.
process.on('SIGINT', () => {});
process.once('message', (setup: Setup) => {
  try {
    const connection = open(setup);
    const [answer, watch] = [answerer(connection), lookout(connection)];
    process.on('message', (request: Request) =>
      typeof request === 'string' ? reply(answer(request)) : watch(request),
    );
    // Without it, the process still ends after its statement.
    new Worker(WATCHDOG, { eval: true, execArgv: [] }).on('error', () => {}).unref();
    reply({ kind: 'ready' });
  } catch (error) {
    reply({ kind: 'unusable', message: (error as Error).message });
  }
});
