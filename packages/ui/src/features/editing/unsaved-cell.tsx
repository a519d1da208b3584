import type { ReactNode } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import { editWording } from '../../model/edits/cell-text.ts';
import { fitsCell } from '../../model/edits/cell-values.ts';
import type { Mark } from '../../model/edits/edit-types.ts';
import { problemText, valueText } from './problem-text.ts';

interface UnsavedCellProps {
  mark: Mark;
  timeZone: string;
  /** Draws a value as the column does. */
  draw(value: unknown): ReactNode;
}

/** A value that is being saved or could not be, with the reason. */
export function UnsavedCell({ mark, timeZone, draw }: UnsavedCellProps): ReactNode {
  const wording = editWording(useLocale(), timeZone);
  const { change, batch } = mark;
  const { column, text, problem } = change;
  // A format may round, and a display of another value would still show the old one.
  const isDrawn = !problem && fitsCell(change) && !column.displays.some((display) => display.value);
  const state = batch.state === 'saving' ? 'saving' : problem?.code === 'conflict' ? 'conflict' : 'refused';
  return (
    <>
      <span className="rc-unsaved" data-state={state}>
        {isDrawn ? draw(change.value) : (text ?? valueText(column, change, wording)) || wording.messages.editEmpty}
      </span>
      <small
        className={state !== 'saving' && (problem || batch.changes.length === 1) ? 'rc-cell-problem' : 'rc-unseen'}
      >
        {state === 'saving' ? wording.messages.editSaving : problemText(mark, wording)}
      </small>
    </>
  );
}
