import { getTRPCErrorFromUnknown, TRPCError } from '@trpc/server';
import { getHTTPStatusCodeFromError } from '@trpc/server/http';
import { mountedTable } from '../trpc/mounted-table.ts';
import type { NeedsContext } from '../trpc/procedure-types.ts';
import { contentDisposition } from './content-disposition.ts';
import { inputOf, scopeOf } from './export-request.ts';
import { startExport } from './start-export.ts';
import { watchDownload } from './watch-download.ts';

export interface ExportHandlerOptions<Context> {
  /** The router that `mount` was spread into. */
  router: { tables: Record<string, NeedsContext<Context>> };
  /** Makes the same context as the app's tRPC handler does. */
  createContext(request: Request): NoInfer<Context> | Promise<NoInfer<Context>>;
  /** Downloads at once, in this process; one more gets 429. Each may hold a database connection. Default: 4. */
  maxConcurrent?: number;
  /** Milliseconds after which a download that nobody reads is broken off. Default: two minutes. */
  idleTimeout?: number;
  /** Gets failures other than refusals, also those after the first byte. Default: `console.error`. */
  onError?(error: unknown): void;
}

const MAX_BODY = 1_000_000;

const headers = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

/**
 * Serves `…/<table>.<format>?<the table's URL parameters>`, through the table's own procedure. Long parameters may come
 * as a posted form. With `check=1` it answers 204 if the download would start.
 */
export function createExportHandler<Context>(
  options: ExportHandlerOptions<Context>,
): (request: Request) => Promise<Response> {
  const {
    router,
    maxConcurrent = 4,
    idleTimeout = 120_000,
    onError = (error) => console.error('An export failed.', error),
  } = options;
  const running = new Set<Request>();

  async function answer(request: Request): Promise<Response> {
    const params = await paramsOf(request);
    const [, name = '', format = ''] = /\/([\w-]+)\.([\w.]+)$/.exec(new URL(request.url).pathname) ?? [];
    if (!Object.keys(router.tables).includes(name)) {
      throw new TRPCError({ code: 'NOT_FOUND', message: 'There is no such table. The path ends in <table>.<format>.' });
    }
    const isCheck = params.has('check') || request.method === 'HEAD';
    const file = await startExport(mountedTable(router.tables[name]), {
      ctx: await options.createContext(request),
      input: inputOf(params),
      signal: request.signal,
      format,
      scope: (table) => scopeOf(params, table),
      mayStart() {
        if (running.size >= maxConcurrent) {
          throw new TRPCError({
            code: 'TOO_MANY_REQUESTS',
            message: `${maxConcurrent} exports are running already. Try again shortly.`,
          });
        }
        if (!isCheck) running.add(request);
        return !isCheck;
      },
    });
    if (isCheck) return file.body.cancel().then(() => new Response(null, { status: 204, headers }));
    const body = watchDownload(file.body, request.signal, idleTimeout, (error) => {
      if (running.delete(request) && error && !request.signal.aborted) onError(error);
    });
    return new Response(body, {
      headers: {
        ...headers,
        'content-type': file.contentType,
        'content-disposition': contentDisposition(file.fileName),
      },
    });
  }

  return (request) =>
    answer(request).catch((cause) => {
      running.delete(request);
      const error = getTRPCErrorFromUnknown(cause);
      const status = getHTTPStatusCodeFromError(error);
      if (status >= 500 && !request.signal.aborted) onError(error);
      const body = { error: { code: error.code, message: status >= 500 ? 'The export failed.' : error.message } };
      return Response.json(body, { status, headers: { ...headers, ...(status === 429 && { 'retry-after': '10' }) } });
    });
}

async function paramsOf(request: Request): Promise<URLSearchParams> {
  const params = new URL(request.url).searchParams;
  if (request.method === 'GET' || request.method === 'HEAD') return params;
  if (request.method !== 'POST') throw new TRPCError({ code: 'METHOD_NOT_SUPPORTED', message: 'Use GET or POST.' });
  if (!request.headers.get('content-type')?.startsWith('application/x-www-form-urlencoded')) {
    throw new TRPCError({
      code: 'UNSUPPORTED_MEDIA_TYPE',
      message: 'Post the parameters as application/x-www-form-urlencoded.',
    });
  }
  let body = '';
  for await (const text of request.body?.pipeThrough(new TextDecoderStream()) ?? []) {
    body += text;
    if (body.length > MAX_BODY)
      throw new TRPCError({ code: 'PAYLOAD_TOO_LARGE', message: 'The parameters are larger than 1 MB.' });
  }
  return new URLSearchParams([...params, ...new URLSearchParams(body)]);
}
