import { getTRPCErrorFromUnknown, TRPCError } from '@trpc/server';
import { getHTTPStatusCodeFromError } from '@trpc/server/http';
import type { NeedsContext } from '../../definition/procedure-types.ts';
import { stateFields } from '../../request/check-state.ts';
import { expandExport } from '../../request/custom-input.ts';
import { mountedTable } from '../mounted-table.ts';
import { startExport } from '../start-export.ts';
import { contentDisposition } from './content-disposition.ts';
import { defaultCaller } from './default-caller.ts';
import { type Download, DownloadSlots, STALLED_AFTER } from './download-slots.ts';
import { inputOf, scopeOf } from './export-request.ts';
import { checkOrigins, isFromElsewhere } from './own-page.ts';
import { ReadPermits } from './read-permits.ts';
import { requestParams } from './request-params.ts';
import { watchDownload } from './watch-download.ts';

export interface ExportHandlerOptions<Context> {
  /** The router that `mount` was spread into. */
  router: { tables: Record<string, NeedsContext<Context>> };
  /** Makes the same context as the app's tRPC handler does. */
  createContext(request: Request): NoInfer<Context> | Promise<NoInfer<Context>>;
  /**
   * Downloads at once, in this process. Each may hold a database connection. One more gets 429, unless a download is
   * stalled or another caller has more than their share: that one is then broken off. Default: 4.
   */
  maxConcurrent?: number;
  /**
   * Names the caller, so that the downloads are shared fairly: `(ctx) => ctx.user?.id`. Default, also when it gives
   * nothing: the owner of the table's views, else the `Authorization` or `Cookie` header, else the other headers.
   */
  callerOf?(ctx: NoInfer<Context>, request: Request): string | null | undefined;
  /**
   * Where the app's pages are, if not on the handler's own site: `['https://app.example.com']`. The `labels` that a
   * browser sends from anywhere else are left out. Default: none.
   */
  trustedOrigins?: readonly string[];
  /** Milliseconds after which a download that nobody reads is broken off. Default: two minutes. */
  idleTimeout?: number;
  /** Gets failures other than refusals, also those after the first byte. Default: `console.error`. */
  onError?(error: unknown): void;
}

const headers = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

/**
 * Serves `…/<table>.<format>?<the table's URL parameters>`, through the table's own procedure. Long parameters may come
 * as a posted form. With `check=1` it answers 204 if the download would start.
 *
 * @example
 * export const GET = createExportHandler({ router: appRouter, createContext });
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
  const trustedOrigins = checkOrigins(options.trustedOrigins ?? []);
  const slots = new DownloadSlots(maxConcurrent);
  const permits = new ReadPermits(maxConcurrent);
  let hasWarned = false;

  /** The app's own file must not say what somebody else chose. Without the labels it has the definition's words. */
  function dropForeignLabels(params: URLSearchParams, request: Request): void {
    if (!params.has('labels') || !isFromElsewhere(request, trustedOrigins)) return;
    params.delete('labels');
    if (hasWarned) return;
    hasWarned = true;
    console.warn(
      'Rowcall left out the labels of an export that did not come from a page of its own site. ' +
        "If the app's pages are elsewhere, list their origin in trustedOrigins of createExportHandler.",
    );
  }

  async function answer(request: Request, stop: AbortController): Promise<Response> {
    const params = await requestParams(request);
    const [, name = '', format = ''] = /\/([\w-]+)\.([\w.]+)$/.exec(new URL(request.url).pathname) ?? [];
    if (!Object.keys(router.tables).includes(name)) {
      throw new TRPCError({ code: 'NOT_FOUND', message: 'There is no such table. The path ends in <table>.<format>.' });
    }
    dropForeignLabels(params, request);
    const isCheck = params.has('check') || request.method === 'HEAD';
    const ctx = await options.createContext(request);
    let download: Download | undefined;
    const leave = (): boolean => download !== undefined && slots.leave(download);
    const file = await startExport(
      mountedTable(router.tables[name]),
      { ctx, input: inputOf(params), signal: stop.signal },
      {
        format,
        scope: (table) => scopeOf(params, table),
        async admit(table) {
          // A caller who has left already must not cost anybody their download.
          stop.signal.throwIfAborted();
          const caller = options.callerOf?.(ctx, request) || defaultCaller(table, request);
          if (isCheck) {
            slots.check(caller);
            return null;
          }
          download = { caller, breakOff: (reason) => stop.abort(reason) };
          slots.take(download);
          return permits.take(stop.signal);
        },
      },
      { fields: [...stateFields, 'customInput'], expand: expandExport(params.get('rows') === 'page') },
    ).catch((error) => {
      leave();
      throw error;
    });
    if (!download) return file.body.cancel().then(() => new Response(null, { status: 204, headers }));
    const body = watchDownload(file.body, download, {
      signal: stop.signal,
      idleTimeout,
      onEnd(error) {
        if (leave() && error && !request.signal.aborted) onError(error);
      },
    });
    stop.signal.throwIfAborted();
    return new Response(body, {
      headers: {
        ...headers,
        'content-type': file.contentType,
        'content-disposition': contentDisposition(file.fileName),
      },
    });
  }

  return (request) => {
    const stop = new AbortController();
    if (request.signal.aborted) stop.abort(request.signal.reason);
    else request.signal.addEventListener('abort', () => stop.abort(request.signal.reason), { once: true });
    return answer(request, stop).catch((cause) => {
      const isBrokenOff = stop.signal.aborted && !request.signal.aborted;
      const error = getTRPCErrorFromUnknown(isBrokenOff ? stop.signal.reason : cause);
      const response = failure(error);
      if (response.status >= 500 && !request.signal.aborted) onError(error);
      // Whatever has been started for this request ends with it.
      stop.abort(error);
      return response;
    });
  };
}

function failure(error: TRPCError): Response {
  const { code } = error;
  // tRPC's status for a timeout is 408, which browsers take as a sign to send the request again.
  const status = code === 'TIMEOUT' ? 504 : getHTTPStatusCodeFromError(error);
  const isPlain = status < 500 || code === 'TIMEOUT' || code === 'SERVICE_UNAVAILABLE';
  return Response.json(
    { error: { code, message: isPlain ? error.message : 'The export failed.' } },
    { status, headers: { ...headers, ...(status === 429 && { 'retry-after': String(STALLED_AFTER / 1000) }) } },
  );
}
