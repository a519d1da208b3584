import { type ReactNode, useContext, useEffect, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import { focusTarget, RootElement } from '../../base/overlays/root-element.ts';
import { floatAboveBars } from './float-above-bars.ts';

export interface Notice {
  tone: 'progress' | 'success' | 'warning' | 'danger';
  text: string;
  className?: string;
  retry?(): void;
}

export type Posted = Notice & { topic: string };

/** How things went: the last three failures, behind which older ones wait, and the latest of the rest. */
export function Notices({ notices, onDismiss }: { notices: Posted[]; onDismiss(topic: string): void }): ReactNode {
  const root = useContext(RootElement);
  const holder = useRef<HTMLDivElement>(null);
  const failures = notices.filter(({ tone }) => tone === 'danger');
  useLayoutEffect(() => {
    if (notices.length > 0 && holder.current && root.current) return floatAboveBars(holder.current, root.current);
  }, [notices, root]);
  return (
    <div ref={holder} className="rc-outcomes">
      {failures.slice(-3).map((one) => (
        <Outcome key={one.topic} notice={one} onDismiss={onDismiss} />
      ))}
      {/* Screen readers announce a status only in a region that was there beforehand. */}
      <Outcome notice={notices.find(({ tone }) => tone !== 'danger')} onDismiss={onDismiss} />
    </div>
  );
}

function Outcome({ notice, onDismiss }: { notice: Posted | undefined; onDismiss(topic: string): void }): ReactNode {
  const { messages } = useLocale();
  const root = useContext(RootElement);
  const element = useRef<HTMLDivElement>(null);
  const cameFrom = useRef<HTMLElement>(null);
  const tone = notice?.tone;
  const expire = useEffectEvent(onDismiss);
  useEffect(() => {
    if (notice?.tone !== 'success' && notice?.tone !== 'warning') return;
    let seconds = 0;
    const timer = setInterval(() => {
      seconds = document.hidden || element.current?.matches(':hover, :focus-within') ? 0 : seconds + 1;
      // Time to notice it, and then to read it.
      if (seconds > 4 + notice.text.length / 20) expire(notice.topic);
    }, 1000);
    return () => clearInterval(timer);
  }, [notice]);
  const button = (content: ReactNode, label: string, then?: () => void): ReactNode => (
    <button
      type="button"
      className="rc-button"
      data-variant={then && 'link'}
      aria-label={label}
      onFocus={(event) => {
        if (!element.current?.contains(event.relatedTarget)) cameFrom.current = event.relatedTarget as HTMLElement;
      }}
      onClick={() => {
        if (notice) onDismiss(notice.topic);
        focusTarget(cameFrom.current, root.current)?.focus({ preventScroll: true });
        then?.();
      }}
    >
      {content}
    </button>
  );
  return (
    <div ref={element} className={`rc-outcome ${notice?.className ?? ''}`.trim()} data-tone={tone}>
      {tone && tone !== 'progress' && <Icon name={tone === 'success' ? 'copied' : 'warning'} />}
      {/* With `aria-live`, an open dialog does not hide it from screen readers. */}
      <p role={tone === 'danger' ? 'alert' : 'status'} aria-live={tone === 'danger' ? undefined : 'polite'}>
        {notice?.text}
      </p>
      {notice?.retry && button(messages.retry, messages.retry, notice.retry)}
      {tone && button(<Icon name="close" />, messages.dismiss)}
    </div>
  );
}
