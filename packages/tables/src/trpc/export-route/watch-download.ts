import type { Download } from './download-slots.ts';

interface Watch {
  readonly signal: AbortSignal;
  readonly idleTimeout: number;
  /** Called however the download ends: read, failed, cancelled, aborted or left unread. */
  onEnd(error?: unknown): void;
}

/** The same bytes. It notes in `download` since when they have not been read. */
export function watchDownload(
  body: ReadableStream<Uint8Array>,
  download: Download,
  { signal, idleTimeout, onEnd }: Watch,
): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  let idle: NodeJS.Timeout | undefined;
  const end = (error?: unknown): Promise<void> => {
    clearTimeout(idle);
    onEnd(error);
    return reader.cancel().catch(() => undefined);
  };
  const breakOff = (output: ReadableStreamDefaultController, reason: unknown): void => {
    output.error(reason);
    void end();
  };
  const waitForReader = (output: ReadableStreamDefaultController): void => {
    download.unreadSince = Date.now();
    idle = setTimeout(breakOff, idleTimeout, output, new Error('The download was not read for too long.')).unref();
  };
  return new ReadableStream(
    {
      start(output) {
        waitForReader(output);
        if (signal.aborted) breakOff(output, signal.reason);
        else signal.addEventListener('abort', () => breakOff(output, signal.reason), { once: true });
      },
      async pull(output) {
        clearTimeout(idle);
        download.unreadSince = undefined;
        const { done, value } = await reader.read().catch((error) => end(error).then(() => Promise.reject(error)));
        if (done) return end().then(() => output.close());
        output.enqueue(value);
        waitForReader(output);
      },
      cancel: () => end(),
    },
    { highWaterMark: 0 },
  );
}
