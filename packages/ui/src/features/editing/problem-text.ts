import type { AnyRow, ColumnDescription } from '@rowcall/tables/protocol';
import { readFailure } from '../../base/failures/read-failure.ts';
import { wordServerText } from '../../base/failures/word-server-text.ts';
import { englishServerTexts } from '../../base/locale/words/server-texts.ts';
import { type EditWording, writeValue } from '../../model/edits/cell-text.ts';
import type { CellAt, CellValue, Mark } from '../../model/edits/edit-types.ts';

/** A value in words, with every digit, so that two that differ never read alike. */
export function valueText(column: ColumnDescription, { value, cell }: CellValue, wording: EditWording): string {
  const text =
    column.editing?.type === 'relation' && value !== null ? String(cell) : writeValue(column, value, wording);
  return text || wording.messages.editEmpty;
}

/** Why a change is not saved. */
export function problemText({ change: { problem, column }, batch }: Mark, wording: EditWording): string {
  const { messages } = wording;
  if (problem?.code === 'conflict') return messages.editConflict(valueText(column, problem.theirs, wording));
  if (problem?.code === 'unread') return problem.message;
  if (problem) return wordServerText(problem.message, wording, englishServerTexts);
  if (batch.state !== 'failed') return messages.editWithheld;
  const { message, isUncertain } = readFailure(batch.error, wording);
  return isUncertain ? `${message} ${messages.editUnconfirmed}` : message;
}

/** Such as "Monthly of web-01". */
export function cellName({ row, column }: CellAt, columns: readonly ColumnDescription[], wording: EditWording): string {
  return wording.messages.editCell(wording.translate(column.label), rowName(row, columns));
}

/** A related row's text, such as a customer's name, would fit many rows. */
function rowName(row: AnyRow, columns: readonly ColumnDescription[]): string {
  const text = columns.find(
    ({ id, kinds, name, visibility }) =>
      visibility !== 'hidden' &&
      kinds.includes('text') &&
      !id.includes('.') &&
      row[name] &&
      typeof row[name] === 'string',
  );
  if (text) return String(row[text.name]);
  return `#${[row._key]
    .flat()
    .map((part) => (part instanceof Date ? part.toJSON() : String(part)))
    .join(', ')}`;
}
