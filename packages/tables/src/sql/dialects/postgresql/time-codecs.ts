import type { Scalar } from '../../../protocol/input.ts';
import type { Duration } from '../../../query/clock-values.ts';
import { durationText, inMicroseconds, MICROSECONDS, parseDuration } from '../../../query/clock-values.ts';
import { isDay } from '../../../query/days.ts';
import { formatDecimal } from '../../../query/decimal.ts';
import type { Aggregate } from '../../../query/field.ts';
import type { Timestamp } from '../../../query/timestamps.ts';
import { ENDLESS, parseTimestamp, wallClock } from '../../../query/timestamps.ts';
import type { Figure, Fold } from '../../codecs/codec.ts';
import { atOnce, Codec } from '../../codecs/codec.ts';
import { DayCodec, InstantCodec } from '../../codecs/time-codecs.ts';
import { type Sql, sql, trusted } from '../../fragment.ts';
/** PostgreSQL's days beyond the years 1 to 9999, as their cells spell them. */
export const ODD_DAYS: RegExp = /^(-?infinity|[+-]\d{6,7}-\d\d-\d\d)$/;

/** Whether the database could have written this. It knows later days than a Date does. */
function isTimestamp(value: unknown): boolean {
  return /^(-?infinity|\d{5,7}-\d\d-\d\d)$/.test(String(value)) || parseTimestamp(String(value), 'Z') !== undefined;
}

export class PostgresqlDayCodec extends DayCodec {
  override literal(value: Scalar): Sql | undefined {
    const [, year, rest] = /^([+-]\d{6,7})(-\d\d-\d\d)$/.exec(String(value)) ?? [];
    if (year === undefined) return super.literal(value);
    const isEarly = Number(year) < 1;
    const text = `${String(isEarly ? 1 - Number(year) : Number(year)).padStart(4, '0')}${rest}${isEarly ? ' BC' : ''}`;
    // The calendar repeats every 400 years.
    const exists = isDay(`${2400 + (Number(year) % 400)}${rest}`) && Number(year) > -4713 && Number(year) <= 5874897;
    return exists ? super.literal(text) : undefined;
  }

  override dayNumber(stored: Sql): Sql {
    return sql`(${this.comparable(stored)} - date '1970-01-01')`;
  }

  override text(stored: Sql): Sql {
    return sql`to_char(${this.comparable(stored)}, 'YYYY-MM-DD')`;
  }

  override isExact(value: string | number | boolean): boolean {
    return isTimestamp(value);
  }

  /** As in ISO 8601, where 1 BC is the year 0. */
  protected override decodeStored(selected: unknown): unknown {
    const [, digits, rest, era] = /^(\d{5,}|\d{4}(?=.* BC))(-\d\d-\d\d)( BC)?$/.exec(String(selected)) ?? [];
    if (digits === undefined) return selected;
    const year = era ? 1 - Number(digits) : Number(digits);
    return `${year < 0 ? '-' : '+'}${String(Math.abs(year)).padStart(6, '0')}${rest}`;
  }
}

const EARLIEST = Date.parse('-004713-11-26T00:00:00Z');

export class PostgresqlInstantCodec extends InstantCodec {
  override isExact(value: string | number | boolean): boolean {
    return isTimestamp(value);
  }

  override dayNumber(stored: Sql, offset: Sql): Sql | undefined {
    const [value, ahead] = [this.comparable(stored), this.#hasZone ? offset : this.aheadOfStored(offset)];
    // The app's SQL may give either type of timestamp, and only the epoch reads both alike.
    if (this.form.stored.name === '') return this.dayOfSeconds(sql`floor(extract(epoch from ${value}))`, offset);
    const clock = this.#hasZone ? sql`timezone(interval '0', ${value})` : value;
    return ahead && sql`((${clock} + ${ahead} * interval '1 second')::date - date '1970-01-01')`;
  }

  get #hasZone(): boolean {
    const { name, family } = this.form.stored;
    return name === '' || family === 'text' || /^timestamptz|with time zone/.test(name);
  }

  protected instant({ milliseconds, finer }: Timestamp): Sql {
    if (milliseconds >= ENDLESS - 86_400_000) return this.writer.literal('infinity');
    if (milliseconds < EARLIEST) return this.writer.literal('-infinity');
    const [{ family }, hasZone] = [this.form.stored, this.#hasZone];
    const { text, isBeforeYearOne } = wallClock(milliseconds, hasZone ? 'Z' : this.zone);
    // SQL of the app's may give either type, and both read this one alike when the ORM's zone is UTC.
    const literal = this.writer.literal(`${text}${finer}${hasZone ? '+00' : ''}${isBeforeYearOne ? ' BC' : ''}`);
    return family === 'date' ? sql`${literal}::timestamp` : literal;
  }

  protected endless(selected: string): number | undefined {
    return { infinity: ENDLESS, '-infinity': -ENDLESS }[selected];
  }
}

/** It is selected and written in ways that do not depend on the server's `IntervalStyle`. */
export class IntervalCodec extends Codec {
  override select(stored: Sql): Sql {
    const value = this.comparable(stored);
    const part = (name: string): Sql => sql`extract(${trusted(name)} from ${value})`;
    const seconds = sql`${part('hour')} * 3600 + ${part('minute')} * 60 + ${part('second')}`;
    return sql`coalesce((${part('year')} * 12 + ${part('month')}) || ' ' || ${part('day')} || ' ' || (${seconds}), (${value})::text)`;
  }

  override literal(value: Scalar): Sql | undefined {
    const { months, days, microseconds } = parseDuration(String(value)) as Duration;
    const [hours, rest] = [microseconds / MICROSECONDS.hours, microseconds % MICROSECONDS.hours];
    return sql`${this.writer.literal(`P${months}M${days}DT${hours}H${formatDecimal(rest, 6)}S`)}::interval`;
  }

  override exact(stored: Sql): Sql {
    return this.writer.asText(this.ordered(stored));
  }

  override aggregated(aggregate: Aggregate, stored: Sql): Sql {
    if (aggregate === 'sum') return sql`coalesce(sum(${this.comparable(stored)}), interval '0')`;
    return aggregate === 'avg' ? sql`avg(${this.comparable(stored)})` : super.aggregated(aggregate, stored);
  }

  override summary(aggregate: Aggregate, stored: Sql, fold: Fold = atOnce): Figure {
    if (aggregate !== 'sum' && aggregate !== 'avg') return super.summary(aggregate, stored, fold);
    const value = this.comparable(stored);
    const sum = fold(sql`sum(${value})`);
    const figure =
      aggregate === 'sum'
        ? sql`coalesce(${sum}, interval '0')`
        : sql`(${sum} / nullif(${fold(sql`count(${value})`)}, 0))`;
    return { sql: this.select(figure), order: [figure], decode: (selected) => this.decode(selected) };
  }

  protected override decodeStored(selected: unknown): string {
    const [months = '', days = '', seconds] = String(selected).split(' ');
    if (seconds === undefined) throw this.unreadable('an infinite interval', 'Show it with c.text().');
    return durationText({ months: BigInt(months), days: BigInt(days), microseconds: inMicroseconds(seconds) });
  }
}
