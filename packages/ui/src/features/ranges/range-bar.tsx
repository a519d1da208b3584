import type { ReactNode } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { sizeOf } from './cell-range.ts';
import { type CommandContext, copy, fillWith, type Notice, paste } from './range-commands.ts';
import type { RangeState } from './range-store.ts';
import { readSystemClipboard, writeSystemClipboard } from './system-clipboard.ts';

interface RangeBarProps {
  state: RangeState;
  notice: Notice | undefined;
  /** Gives the newest one, which matters after the clipboard has been waited for. */
  context(): CommandContext;
  words: Pick<CommandContext, 'messages' | 'formats'>;
}

/** Announces the range, shows what came of a command, and has the commands as buttons where there are no keys. */
export function RangeBar({ state, notice, context, words: { messages, formats } }: RangeBarProps): ReactNode {
  const { sheet, area, byTouch } = state;
  const isEditable = area?.rows.some((row) => sheet.rows[row]?._editable?.length);
  const fail = (text: string) => (): void => context().tell({ text, isProblem: true });
  const button = (label: string, onClick: () => void): ReactNode => (
    <button type="button" className="rc-button" data-variant="link" onClick={onClick}>
      {label}
    </button>
  );
  return (
    <div className="rc-range-dock">
      <p className="rc-unseen" aria-live="polite">
        {area && messages.rangeSelected(formats.number(area.rows.length), formats.number(area.columns.length))}
      </p>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only leaves the focus on the cell. */}
      <div className="rc-range-bars" onMouseDown={(event) => event.preventDefault()}>
        <div aria-live="polite">
          {notice && (
            <p className="rc-range-bar" data-problem={notice.isProblem ? '' : undefined}>
              <Icon name={notice.isProblem ? 'warning' : 'copied'} />
              {notice.text}
            </p>
          )}
        </div>
        {area && byTouch && (
          <div className="rc-range-bar">
            <b>{messages.cellsSelected(formats.number(sizeOf(area)))}</b>
            {button(messages.copyCells, () =>
              writeSystemClipboard(copy(area, context())).catch(fail(messages.cellsNotCopied)),
            )}
            {isEditable &&
              button(messages.pasteCells, () =>
                readSystemClipboard().then((clip) => {
                  const now = context().store.get().area;
                  if (now) paste(now, clip, context());
                }, fail(messages.clipboardUnreadable)),
              )}
            {isEditable && button(messages.clearCells, () => fillWith(area, '', context()))}
            <button
              type="button"
              className="rc-button"
              aria-label={messages.deselectCells}
              onClick={() => context().store.clear()}
            >
              <Icon name="close" />
            </button>
          </div>
        )}
      </div>
    </div>
  );
}
