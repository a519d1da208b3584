import type { ActionOutcome } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { type Locale, useLocale } from '../../base/locale/use-locale.ts';
import type { Started } from './action-types.ts';

export interface Notice {
  tone: 'progress' | 'success' | 'warning' | 'danger';
  text: string;
}

export function describeOutcome({ action }: Started, { affected, skipped }: ActionOutcome, locale: Locale): Notice {
  const { messages, formats } = locale;
  const sentences = [
    (affected > 0 || action.context !== 'batch') && (action.success ?? messages.actionDone(action.label)),
    action.context === 'batch' && messages.affected(formats.number(affected)),
    skipped > 0 && messages.skipped(formats.number(skipped)),
  ];
  return { tone: skipped > 0 ? 'warning' : 'success', text: sentences.filter(Boolean).join(' ') };
}

/** How the last action went. The status region is there beforehand, as screen readers need in order to announce it. */
export function OutcomeBar({ notice, onDismiss }: { notice: Notice | undefined; onDismiss(): void }): ReactNode {
  const { messages } = useLocale();
  const failed = notice?.tone === 'danger';
  return (
    <div className="rc-outcome" data-tone={notice?.tone}>
      {notice && notice.tone !== 'progress' && <Icon name={notice.tone === 'success' ? 'copied' : 'warning'} />}
      <p role="status">{!failed && notice?.text}</p>
      {failed && <p role="alert">{notice.text}</p>}
      {notice && notice.tone !== 'progress' && (
        <button type="button" className="rc-button" aria-label={messages.dismiss} onClick={onDismiss}>
          <Icon name="close" />
        </button>
      )}
    </div>
  );
}
