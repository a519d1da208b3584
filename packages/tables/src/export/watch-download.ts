/** The same bytes, with `onEnd` called however the download ends: read, failed, cancelled, aborted or left unread. */
export function watchDownload(
  body: ReadableStream<Uint8Array>,
  signal: AbortSignal,
  idleTimeout: number,
  onEnd: (error?: unknown) => void,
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
