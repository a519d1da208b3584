import type { ColumnDescription } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import type { EditWording } from '../../model/edits/cell-text.ts';
import { cellId } from '../../model/edits/cell-values.ts';
import type { Batch, CellAt, Change, Edits, Mark } from '../../model/edits/edit-types.ts';
import { cellName, problemText, valueText } from './problem-text.ts';

const MOST_LISTED = 20;

interface EditBarProps {
  edits: Edits;
  columns: readonly ColumnDescription[];
  wording: EditWording;
  /** Gives the focus to a cell, for a button that is about to go. */
  leaveTo(at: CellAt): void;
}

/** Undo and redo, what was last saved, and each change that was not, whether or not its row is on show. */
export function EditBar({ edits, columns, wording, leaveTo }: EditBarProps): ReactNode {
  const { messages, formats } = wording;
  const stuck = edits.unsaved().filter(({ state }) => state !== 'saving');
  const listed = stuck.flatMap(marksToList);
  const isSaving = edits.unsaved().length > stuck.length;
  const news = edits.news();
  const told = {
    edit: messages.editSaved,
    undo: messages.editUndone,
    redo: messages.editRedone,
    discarded: messages.editDiscarded,
    tooMany: messages.editTooMany,
  };
  const isActive = isSaving || stuck.length > 0 || news !== undefined || edits.can('undo') || edits.can('redo');
  const button = (label: string, at: CellAt, act: () => void, about?: string): ReactNode => (
    <button
      type="button"
      className="rc-button"
      data-variant="outline"
      aria-description={about}
      onClick={() => {
        leaveTo(at);
        act();
      }}
    >
      {label}
    </button>
  );
  const drawMark = (mark: Mark): ReactNode => {
    const { change, batch } = mark;
    const { problem, column } = change;
    const name = cellName(change, columns, wording);
    const isLeftOver = !problem && batch.state === 'refused';
    const yours = messages.editYours(change.text || valueText(column, change, wording));
    const reason = `${problemText(mark, wording)} ${problem?.code === 'unread' ? '' : yours}`;
    const unsaved = messages.editUnsaved(formats.number(batch.changes.length));
    const text = problem || batch.changes.length === 1 ? reason : `${unsaved} ${problemText(mark, wording)}`;
    return (
      <li key={cellId(change)} data-cell={encodeURIComponent(cellId(change))}>
        <p role="alert">
          <b>{name}</b> {text}
        </p>
        {problem?.code === 'conflict' ? (
          <div>
            {button(messages.editKeepMine, change, () => edits.choose(mark, 'mine'), `${name}. ${text}`)}
            {button(messages.editUseTheirs, change, () => edits.choose(mark, 'theirs'), name)}
          </div>
        ) : (
          <div>
            {!problem &&
              button(isLeftOver ? messages.editSave : messages.retry, change, () => edits.retry(batch), name)}
            {problem && batch.changes.length > 1
              ? button(messages.editSkip, change, () => edits.skip(mark), name)
              : button(messages.editDiscard, change, () => edits.discard([batch]), name)}
          </div>
        )}
      </li>
    );
  };
  const count = stuck.reduce((sum, { changes }) => sum + changes.length, 0);
  const stepped = news?.type !== 'edit' && news?.count === 1 ? news.first : undefined;
  const status = [
    isSaving ? messages.editSaving : news && told[news.type](formats.number(news.count)),
    // The cell may be on another page.
    !isSaving &&
      stepped &&
      messages.editNow(cellName(stepped, columns, wording), valueText(stepped.column, stepped, wording)),
    count > 0 && messages.editUnsaved(formats.number(count)),
  ];
  return (
    <div className="rc-edit-bar" data-active={isActive ? '' : undefined}>
      {listed.length > 0 && (
        <ul aria-label={messages.editBar}>
          {listed.slice(0, MOST_LISTED).map(drawMark)}
          {listed.length > MOST_LISTED && (
            <li>{messages.editMoreProblems(formats.number(listed.length - MOST_LISTED))}</li>
          )}
        </ul>
      )}
      <div>
        <p aria-live="polite" aria-atomic="true" data-problem={news?.type === 'tooMany' ? '' : undefined}>
          {status.filter(Boolean).join(' ')}
        </p>
        {count > 1 && button(messages.editDiscardAll, listed[0]?.change as Change, () => edits.discard(stuck))}
        {isActive &&
          (['undo', 'redo'] as const).map((kind) => (
            <button
              key={kind}
              type="button"
              className="rc-button"
              data-variant="outline"
              aria-disabled={!edits.can(kind)}
              aria-keyshortcuts={kind === 'undo' ? 'Control+Z Meta+Z' : 'Control+Y Meta+Shift+Z'}
              onClick={edits[kind]}
            >
              {kind === 'undo' ? messages.editUndo : messages.editRedo}
            </button>
          ))}
      </div>
    </div>
  );
}

/** The changes with a problem or, if there is none, one that stands for the batch. */
function marksToList(batch: Batch): Mark[] {
  const refused = batch.changes.filter(({ problem }) => problem);
  return (refused.length > 0 ? refused : batch.changes.slice(0, 1)).map((change) => ({ change, batch }));
}
