import type { Scalar } from '../../../protocol/input.ts';
import { isDay } from '../../../query/days.ts';
import type { Codec, Range, StoredForm, ValueWriter } from '../../codecs/codec.ts';
import { DayCodec } from '../../codecs/time-codecs.ts';
import { type Sql, sql } from '../../fragment.ts';
import type { ColumnContents } from './contents.ts';
import { roughlyWithin } from './date-forms.ts';

class SqliteDayCodec extends DayCodec {
  override dayNumber(stored: Sql): Sql {
    return sql`(unixepoch(${this.comparable(stored)}) / 86400)`;
  }
}

/** Days among which some have a time, or are numbers. */
class MixedDayCodec extends SqliteDayCodec {
  readonly #contents: ColumnContents;

  constructor(form: StoredForm, writer: ValueWriter, contents: ColumnContents) {
    super({ ...form, read: (stored) => sql`iif(${isOddDay(stored)}, rowcall_day(${stored}), ${stored})` }, writer);
    this.#contents = contents;
  }

  override among(stored: Sql, values: readonly Scalar[]): Sql {
    const days = values.map(String).sort();
    return this.#narrowed(stored, [days[0], days.at(-1)], super.among(stored, values));
  }

  override within(stored: Sql, range: Range): Sql {
    return this.#narrowed(stored, [range.from?.value, range.to?.value], super.within(stored, range));
  }

  #narrowed(stored: Sql, days: readonly (Scalar | undefined)[], exact: Sql): Sql {
    const ends = days.map((day) => (isDay(String(day)) ? Date.parse(String(day)) : undefined));
    const rough = roughlyWithin(this.form, this.#contents, stored, ends, (instant) => String(instant.getTime()));
    return rough ? sql`(${rough} and ${exact})` : exact;
  }
}

function isOddDay(value: Sql): Sql {
  return sql`${value} is not date(${value}, '+0 days')`;
}

export function sqliteDayCodec(form: StoredForm, writer: ValueWriter, contents: ColumnContents): Codec {
  if (contents.isIndexedWithout(form.stored.origin, isOddDay)) return new SqliteDayCodec(form, writer);
  return new MixedDayCodec(form, writer, contents);
}
