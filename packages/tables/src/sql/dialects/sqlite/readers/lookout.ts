import type { DriverConnection } from './driver.ts';
import { EVICTION } from './messages.ts';

const EVERY = 3;

/**
 * With a rollback journal, a write waits for all readers. One that does not come through the ORM's connection does so in
 * its own thread, which may be the server's. A waiting writer keeps new readers out, which only another process can see.
 * So one process tries to read while others do, and ends them if it cannot. This gives the way to name them.
 */
export function lookout(connection: DriverConnection): (reading: readonly number[]) => void {
  let timer: NodeJS.Timeout | undefined;
  const isWriterWaiting = (): boolean => {
    try {
      connection.exec('pragma schema_version');
      return false;
    } catch (error) {
      return (error as { code?: string }).code === 'SQLITE_BUSY';
    }
  };
  return (reading) => {
    clearInterval(timer);
    if (reading.length === 0) return;
    timer = setInterval(() => {
      if (!isWriterWaiting()) return;
      clearInterval(timer);
      for (const id of reading) evict(id);
    }, EVERY);
  };
}

function evict(id: number): void {
  try {
    process.kill(id, EVICTION);
  } catch {
    // It has ended by itself.
  }
}
