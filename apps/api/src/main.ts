import { once } from 'node:events';
import { openDatabase } from './database/open.ts';
import { createApiServer } from './http/server.ts';
import { progressBar } from './seed/progress.ts';
import { seed } from './seed/seed.ts';
import { checkPort, listen, localUrl } from './startup/ports.js';
import { readSettings } from './startup/settings.js';
import { exitWith } from './startup/startup-error.js';

/** How long running requests get to finish once the server is told to stop. */
const GRACE_MS = 10_000;

async function main(): Promise<void> {
  const { database: location, flights, host, apiPort } = readSettings(process.env);
  await checkPort(host, apiPort, 'API_PORT');
  const database = await openDatabase(location);
  await seed(database, flights, progressBar(process.stdout));

  const server = createApiServer(database.orm, console.error);
  await listen(server, host, apiPort, 'API_PORT');
  // Until here a signal ends the process at once, which the seed is built to survive. The handlers stay on because
  // Ctrl-C arrives twice: from the terminal, and from the command that started this process.
  const stopRequested = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
  console.log(`API ready at ${localUrl(host, apiPort)}/trpc`);

  await stopRequested;
  console.log('API stopping');
  setTimeout(() => server.closeAllConnections(), GRACE_MS).unref();
  await once(server.close(), 'close');
  await database.orm.close();
}

await main().catch(exitWith);
