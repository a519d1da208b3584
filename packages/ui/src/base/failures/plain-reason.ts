import type { FailureMessages } from '../locale/words/failures.ts';
import { isTimeout, isUnanswered, type RequestError } from './request-error.ts';

/**
 * Why a request failed, for the person. A message that the app's server wrote is kept, and goes through `word`. The words
 * of a browser, a proxy or a crash are not, and nor are a bare code and the JSON that tRPC makes of a schema's issues.
 */
export function plainReason(error: unknown, messages: FailureMessages, word = (text: string): string => text): string {
  const failure: RequestError = Object(error);
  const { message = '', data, meta } = failure;
  // tRPC keeps no response whose body is not JSON. A proxy's page is then known only by the parser's error.
  const origin = Object(failure.cause ?? failure).name;
  if (isTimeout(error) || origin === 'TimeoutError') return messages.tookTooLong;
  if (!data && !isUnanswered(failure)) return message && word(message);
  if (!data && !meta?.response && origin !== 'SyntaxError')
    return globalThis.navigator?.onLine === false ? messages.offline : messages.noAnswer;
  const status = data?.httpStatus ?? meta?.response?.status ?? 0;
  if (data && status < 500 && message !== data.code && /^[^[{<]/.test(message)) return word(message);
  if (status === 401) return messages.signedOut;
  if (status === 403) return messages.notAllowed;
  if (status === 429) return messages.tooBusy;
  return status === 500 || (data && status < 500) ? messages.serverFailed : messages.serverUnavailable;
}
