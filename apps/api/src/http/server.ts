import { createServer, type Server, type ServerResponse } from 'node:http';
import type { MikroORM } from '@mikro-orm/sql';
import { createExportHandler } from '@rowcall/tables';
import { createHTTPHandler } from '@trpc/server/adapters/standalone';
import { csrfHeader } from '../csrf.ts';
import { hasRecentWrite, setRecentWrite } from '../recent-write.ts';
import { appRouter } from '../router.ts';
import { maxHeaderSize } from '../startup/header-limit.js';
import type { Context } from '../trpc.ts';
import { demoUserHeader, findDemoUser } from '../users.ts';
import { serveWebHandler } from './serve-web-handler.ts';

/** Serves `/trpc`, `/export` and `/health`. Errors that the client is not told about go to `logError`. */
export function createApiServer(orm: MikroORM, logError: (message: string, error: unknown) => void): Server {
  const contextOf = (header: (name: string) => string | undefined): Context => ({
    em: orm.em.fork(),
    user: findDemoUser(header(demoUserHeader)),
    csrfToken: header(csrfHeader) ?? '',
    wroteRecently: hasRecentWrite(header('cookie')),
  });
  const exports = createExportHandler({
    router: appRouter,
    createContext: ({ headers }) => contextOf((name) => headers.get(name) ?? undefined),
    onError: (error) => logError('An export failed:', error),
  });
  const trpc = createHTTPHandler({
    router: appRouter,
    basePath: '/trpc/',
    // A long filter does not fit in a URL, so queries may come by POST.
    allowMethodOverride: true,
    maxBodySize: 1024 * 1024,
    maxBatchSize: 20,
    createContext: ({ req }) => contextOf((name) => req.headers[name]?.toString()),
    responseMeta: ({ type, data, errors }) => ({
      ...(type === 'mutation' && { headers: new Headers({ 'set-cookie': setRecentWrite }) }),
      // tRPC answers 408 when every call timed out, and Chromium sends a request with that status again.
      ...(data.length > 0 && data.every((_, index) => errors[index]?.code === 'TIMEOUT') && { status: 504 }),
    }),
    onError({ error, path }) {
      if (['INTERNAL_SERVER_ERROR', 'SERVICE_UNAVAILABLE', 'TIMEOUT'].includes(error.code))
        logError(`${path ?? 'A request'} failed:`, error.cause ?? error);
    },
  });

  async function health(response: ServerResponse): Promise<void> {
    try {
      await orm.em.fork().execute('select 1');
      sendJson(response, 200, { status: 'ok' });
    } catch (error) {
      logError('The health check failed:', error);
      sendJson(response, 503, { status: 'unavailable' });
    }
  }

  const server = createServer({ maxHeaderSize }, (request, response) => {
    const path = request.url?.split('?', 1)[0] ?? '';
    // Answers depend on the caller, so no cache may keep one.
    response.setHeader('cache-control', 'no-store');
    // `close()` ends only the connections that are idle at that moment, and would wait for the rest to time out.
    response.once('close', () => {
      if (!server.listening) server.closeIdleConnections();
    });
    if (path.startsWith('/trpc/')) trpc(request, response);
    else if (path.startsWith('/export/')) void serveWebHandler(exports, request, response);
    else if (path === '/health') void health(response);
    else
      sendJson(response, 404, {
        error: 'Not found. This server answers /trpc/<procedure>, /export/<table>.<format> and /health.',
      });
  });
  return server;
}

function sendJson(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}
