import type { EditWording } from '../../model/edits/cell-text.ts';
import type { CellAt, CellValue, Seen } from '../../model/edits/edit-types.ts';
import type { Move } from './cell-elements.ts';

/** What an editor holds: a text that is still to be read, or a value. */
export type Draft = { text: string } | CellValue;

/** One opening of an editor. */
export interface Session extends CellAt {
  seen: Seen;
  /** The character that opened it. */
  typed: string | undefined;
  /** Whether the value starts selected, for a composition to replace. */
  replaces: boolean;
  /** `undefined` while the value is untouched. */
  draft: Draft | undefined;
}

export interface FieldProps {
  session: Session;
  label: string;
  wording: EditWording;
  /** The id of the message about the draft. */
  problemId: string | undefined;
  onDraft(draft: Draft | undefined): void;
  /** Saves the draft, and closes. */
  finish(move: Move): void;
}
