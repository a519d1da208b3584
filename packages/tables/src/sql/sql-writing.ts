import type { Scalar } from '../protocol/input.ts';
import { clockText, type Duration, durationLength, parseDuration } from '../query/clock-values.ts';
import { isStorable } from '../query/days.ts';
import type { PathField } from '../query/field.ts';
import { propertyValue, type Writing, writtenPath } from '../query/writing.ts';
import { codecOf } from './compiler/codec-of.ts';
import type { Assignment, Records } from './executor.ts';
import { type Sql, sql } from './fragment.ts';
import { capacityOf } from './model/capacity.ts';
import { requirePath } from './model/paths.ts';
import type { Session } from './session.ts';

export function sqlWriting(session: Session, records: Records): Writing {
  return {
    capacity: (path) => capacityOf(session.table, path, session.dialect.enforcesLengths),
    assign: (record, field, value) => records.assign(record, writtenPath(field), assignmentOf(session, field, value)),
    assignFiner(record, field, value, text) {
      const literal = (): Sql => codecOf(session.dialect, session.table, field).finerLiteral(text);
      records.assign(record, writtenPath(field), { value: propertyValue(field, value), literal, needsLiteral: true });
    },
  };
}

function assignmentOf({ dialect, table }: Session, field: PathField, cell: Scalar | null): Assignment {
  const { place, stored, conversion } = requirePath(table, field.path).column;
  const value = propertyValue(field, cell);
  if (cell === null || field.relation || place.kind !== 'column' || field.storage?.isConverted || !stored)
    return { value };
  const { type, interpretation } = field;
  if (type === 'duration' && stored.family === 'time')
    return { value: clockText(durationLength(parseDuration(String(cell)) as Duration)) };
  // A database with booleans of its own takes none for a number or a text, and a driver reads any BIT as true.
  if (
    type === 'boolean' &&
    !interpretation &&
    (stored.name.startsWith('bit') ||
      (stored.family !== 'boolean' && dialect.storedType('boolean').family === 'boolean'))
  ) {
    const digit = stored.family === 'text' ? dialect.literal(cell ? '1' : '0') : sql`${cell ? 1 : 0}`;
    return { value, literal: () => digit, needsLiteral: true };
  }
  const isOdd = cell instanceof Date ? !isStorable(cell) : field.storage?.oddValues?.test(String(cell)) === true;
  const hasOtherUnit =
    type === 'dateTime' && interpretation?.from === 'dateTime' && interpretation.unit !== 'milliseconds';
  const needsLiteral =
    isOdd || hasOtherUnit || (stored.family === 'duration' && (type === 'duration' || conversion !== undefined));
  return { value, literal: () => codecOf(dialect, table, field).literal(cell), needsLiteral };
}
