import type { Scalar } from '../../protocol/input.ts';
import { clockMicroseconds, clockText } from '../../query/clock-values.ts';
import type { Bound } from '../../query/condition.ts';
import type { StorageZone, Timestamp } from '../../query/timestamps.ts';
import { parseTimestamp } from '../../query/timestamps.ts';
import { anyTest, noRow, type Sql, sql, trusted } from '../fragment.ts';
import type { StoredType } from '../model/stored-type.ts';
import type { Side } from './codec.ts';
import { boundOperator, Codec, onlyAt } from './codec.ts';
export class DayCodec extends Codec {
  override isExact(value: string | number | boolean): boolean {
    return parseTimestamp(String(value), 'Z') !== undefined;
  }
}

/** A database's own timestamp. A cell has whole milliseconds, and stands for all the stored values within one. */
export abstract class InstantCodec extends DayCodec {
  override get matchesLiterals(): boolean {
    return !this.#isFiner;
  }

  /** A text is an exact key. */
  override literal(value: Scalar): Sql | undefined {
    const timestamp = this.#timestampOf(value);
    return timestamp && this.instant(timestamp);
  }

  override among(stored: Sql, values: readonly Scalar[]): Sql {
    if (!this.#isFiner) return super.among(stored, values);
    return anyTest(values.filter((value) => this.literal(value)).map((value) => this.within(stored, onlyAt(value))));
  }

  override near(stored: Sql, other: Sql): Sql {
    const [value, step] = [this.comparable(stored), sql`interval '0.001' second`];
    return sql`${this.comparable(other)} > ${value} - ${step} and ${this.comparable(other)} < ${value} + ${step}`;
  }

  override finerText(selected: unknown): string | undefined {
    const timestamp = parseTimestamp(String(selected), this.zone);
    return timestamp && exactInstant(timestamp);
  }

  override finerLiteral(text: string): Sql {
    return this.literal(text) ?? super.finerLiteral(text);
  }

  /** How many seconds a clock that is `offset` ahead of UTC is ahead of the stored values, if their zone is fixed. */
  protected aheadOfStored(offset: Sql): Sql | undefined {
    if (this.zone === 'local') return undefined;
    const start = parseTimestamp('1970-01-01', this.zone)?.milliseconds ?? 0;
    return start === 0 ? offset : sql`(${offset} + ${trusted(String(start / 1000))})`;
  }

  protected get zone(): StorageZone {
    return this.form.stored.family === 'text' ? 'Z' : this.writer.zone;
  }

  protected override bounded(stored: Sql, side: Side, { value, included }: Bound): Sql {
    const timestamp = this.#timestampOf(value);
    if (!timestamp) return noRow;
    const isLast = value instanceof Date && this.#isFiner && (side === 'lower') !== included;
    const literal = this.instant(isLast ? { ...timestamp, finer: '999' } : timestamp);
    return sql`${this.comparable(stored)} ${boundOperator(side, included)} ${literal}`;
  }

  protected override decodeStored(selected: unknown): Date {
    if (typeof selected !== 'string') return new Date(selected as number);
    const milliseconds = parseTimestamp(selected, this.zone)?.milliseconds ?? this.endless(selected);
    if (milliseconds !== undefined) return new Date(milliseconds);
    throw this.unreadable('an instant that no Date can hold', 'Correct it, or declare its property as a string.');
  }

  protected abstract instant(timestamp: Timestamp): Sql;

  /** For the text of a value that lies before or after all others. */
  protected abstract endless(selected: string): number | undefined;

  get #isFiner(): boolean {
    return isFinerThanDate(this.form.stored) && !this.form.comparesStored;
  }

  #timestampOf(value: Scalar): Timestamp | undefined {
    return value instanceof Date
      ? { milliseconds: value.getTime(), finer: '' }
      : parseTimestamp(String(value), this.zone);
  }
}

export function isFinerThanDate({ family, scale = 6 }: StoredType): boolean {
  return family !== 'date' && scale > 3;
}

/** As in ISO 8601, with all its digits. */
function exactInstant({ milliseconds, finer }: Timestamp): string {
  return new Date(milliseconds).toISOString().replace('Z', `${finer.padEnd(3, '0')}Z`);
}

/** A time of day. Its cell has a fraction only where there is one. */
export class TimeCodec extends Codec {
  override isExact(value: string | number | boolean): boolean {
    return clockMicroseconds(String(value)) !== undefined;
  }

  protected override decodeStored(selected: unknown): string {
    return clockText(clockMicroseconds(String(selected)) as bigint);
  }
}
