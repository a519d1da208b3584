import type { Locale } from '../locale/use-locale.ts';
import { englishChangeMessages } from '../locale/words/changes.ts';
import { englishFailureMessages } from '../locale/words/failures.ts';
import { englishServerTexts } from '../locale/words/server-texts.ts';
import { plainReason } from './plain-reason.ts';
import { isUnanswered, type RequestError } from './request-error.ts';
import { wordServerText } from './word-server-text.ts';

export interface Failure {
  /** By the field's dotted path. */
  fields: Readonly<Record<string, string>>;
  /** What belongs to no field. */
  message: string;
  /** Whether the change may have been made all the same. */
  isUncertain: boolean;
}

/** Words a change's error, and splits it into the lines `input.<field>: message` of a `BAD_REQUEST`, and the rest. */
export function readFailure(error: unknown, locale: Locale): Failure {
  const failure: RequestError = Object(error);
  const fields = new Map<string, string>();
  const wordLine = (line: string): string[] => {
    const isOfInput = failure.data?.code === 'BAD_REQUEST';
    const [, field, text = line] = (isOfInput && /^input(?:\.(.+?))?: (.*)$/.exec(line)) || [];
    const worded = wordServerText(text, locale, englishServerTexts);
    if (field === undefined) return [worded];
    if (!fields.has(field)) fields.set(field, worded);
    return [];
  };
  const messages = { ...englishFailureMessages, ...englishChangeMessages, ...locale.messages };
  // The usual advice, to narrow the search, is of no use to someone who has sent a form.
  const reasons = { ...messages, tookTooLong: messages.changeTookTooLong };
  const message = plainReason(error, reasons, (text) => text.split('\n').flatMap(wordLine).join(' '));
  return { fields: Object.fromEntries(fields), message, isUncertain: isUncertain(failure) };
}

/** `headline` and the reason. A change whose answer was lost is not said to have failed. */
export function tellFailure(
  { message, isUncertain }: Failure,
  headline: string,
  label: string,
  locale: Locale,
): string {
  const { changeUnconfirmed, mayBeDone } = { ...englishChangeMessages, ...locale.messages };
  return (isUncertain ? [changeUnconfirmed(label), message, mayBeDone] : [headline, message]).join(' ').trim();
}

function isUncertain(failure: RequestError & { isUnsent?: boolean }): boolean {
  const status = failure.data?.httpStatus ?? failure.meta?.response?.status ?? 0;
  // A gateway cannot know what became of the request, and nor can a server that lost its database during COMMIT.
  if (failure.data) return status === 502 || status === 504 || /lost while it was saving/.test(failure.message ?? '');
  return isUnanswered(failure) && !failure.isUnsent && ![401, 403, 404, 413, 429].includes(status);
}
