import { isUnanswered } from './request-error.ts';

/** Milliseconds. A server on the same machine still answers a browser that is offline, and a network may be changing. */
const OFFLINE_PATIENCE = 3000;

/**
 * The answer to `send`, unless the browser stays offline: a request can then hang, and React Query pauses its own. The
 * error has `isUnsent` if the request failed without ever having a network.
 */
export function whileOnline<Answer>(send: () => Promise<Answer>): Promise<Answer> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isUnsent = true;
  const listening = new AbortController();
  return new Promise<Answer>((resolve, reject) => {
    const watch = (): void => {
      clearTimeout(timer);
      if (navigator.onLine !== false) isUnsent = false;
      else timer = setTimeout(() => reject(new TypeError('The browser is offline.')), OFFLINE_PATIENCE);
    };
    for (const type of ['online', 'offline']) window.addEventListener(type, watch, listening);
    watch();
    send().then(resolve, (error) => {
      reject(isUnsent && isUnanswered(Object(error)) ? Object.assign(error, { isUnsent }) : error);
    });
  }).finally(() => {
    clearTimeout(timer);
    listening.abort();
  });
}
