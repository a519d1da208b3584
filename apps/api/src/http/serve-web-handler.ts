import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

/**
 * Answers with a handler of web-standard requests. A client that leaves aborts the request, and a body that fails breaks
 * the connection, so that a short answer never looks whole.
 */
export async function serveWebHandler(
  handler: (request: Request) => Promise<Response>,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  const left = new AbortController();
  outgoing.once('close', () => outgoing.writableFinished || left.abort());
  try {
    const response = await handler(
      new Request(`http://localhost${incoming.url}`, {
        method: incoming.method,
        headers: Object.entries(incoming.headers).map(([name, value]): [string, string] => [name, String(value)]),
        signal: left.signal,
        ...(incoming.method === 'POST' && { body: Readable.toWeb(incoming) as ReadableStream, duplex: 'half' }),
      }),
    );
    outgoing.writeHead(response.status, Object.fromEntries(response.headers));
    await pipeline(response.body ?? [], outgoing);
  } catch {
    // The handler has logged whatever was its own fault.
    outgoing.destroy();
  }
}
