import type { FailureMessages } from '../locale/words/failures.ts';
import { isTimeout, type RequestError } from './request-error.ts';

/**
 * Why a request failed, for the person. A message that the app's server wrote is kept. The words of a browser, a proxy or a
 * crash are not, and nor is the bare code that tRPC gives an error without a message.
 */
export function plainReason(error: unknown, messages: FailureMessages): string {
  const { name, message = '', data, meta }: RequestError = Object(error);
  if (isTimeout(error)) return messages.tookTooLong;
  if (!data) {
    if (name !== 'TRPCClientError' && name !== 'TypeError') return message;
    if (meta?.response) return messages.serverUnavailable;
    return globalThis.navigator?.onLine === false ? messages.offline : messages.noAnswer;
  }
  const status = data.httpStatus ?? 0;
  if (status > 500) return messages.serverUnavailable;
  if (status === 500) return messages.serverFailed;
  if (message !== data.code) return message;
  if (status === 401) return messages.signedOut;
  return status === 403 ? messages.notAllowed : status === 429 ? messages.tooBusy : messages.serverFailed;
}
