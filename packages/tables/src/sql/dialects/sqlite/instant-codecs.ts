import type { Scalar } from '../../../protocol/input.ts';
import type { Bound } from '../../../query/condition.ts';
import type { Scaling } from '../../../query/interpretation.ts';
import { scalingOf } from '../../../query/interpretation.ts';
import { ENDLESS, parseTimestamp } from '../../../query/timestamps.ts';
import type { Range, Reading, Side, StoredForm, ValueWriter } from '../../codecs/codec.ts';
import { boundOperator, Codec, onlyAt } from '../../codecs/codec.ts';
import { ScaledCodec } from '../../codecs/scaled-codec.ts';
import { anyTest, type Sql, sql, trusted } from '../../fragment.ts';
import { singleQuoted } from '../standard-sql.ts';
import { hasTextAffinity } from './catalogue.ts';
import type { ColumnContents } from './contents.ts';
import { DAY, isDateText, isText, roughlyWithin } from './date-forms.ts';
import { millisecondsOf } from './functions.ts';
import { SqliteDoubleCodec } from './number-codecs.ts';

/** Instants as numbers of a unit, and as text in any form among them. */
class NumberedInstantCodec extends ScaledCodec {
  readonly #contents: ColumnContents;

  constructor(form: StoredForm, writer: ValueWriter, contents: ColumnContents) {
    super(form, writer, new SqliteDoubleCodec({ ...form, type: 'float' }, writer));
    this.#contents = contents;
  }

  /** A text is an exact key. */
  override among(stored: Sql, values: readonly Scalar[]): Sql {
    const [instants, texts] = [
      values.filter((value) => value instanceof Date),
      values.filter((value) => typeof value === 'string'),
    ];
    const tests = instants.length > 0 ? [super.among(stored, instants)] : [];
    if (texts.length > 0) tests.push(this.writer.among(stored, texts.map(this.writer.literal)));
    return anyTest(tests);
  }

  override within(stored: Sql, range: Range): Sql {
    const exact = super.within(stored, range);
    const ends = [range.from, range.to].map((bound) => bound && Number(bound.value));
    const rough = this.isDerived && roughlyWithin(this.form, this.#contents, stored, ends, this.scaling.encode);
    return rough ? sql`(${rough} and ${exact})` : exact;
  }

  override exact(stored: Sql): Sql {
    return this.ordered(stored);
  }

  /** An earlier release put the stored text into its cursors. */
  override exactLiteral(exact: unknown): Sql {
    if (typeof exact === 'number')
      return Number.isSafeInteger(exact) ? this.writer.literal(exact) : super.exactLiteral(exact);
    return readAsNumber(this.form)(this.writer.literal(exact));
  }

  override isExact(value: string | number | boolean): boolean {
    return isPosition(value);
  }

  override near(stored: Sql, other: Sql): Sql {
    return isInSameSecond(stored, other);
  }

  override finerText(stored: unknown): string | undefined {
    return finerText(stored);
  }

  protected override decodeStored(selected: unknown): unknown {
    // Most cells are these, and the general way is slow.
    const isWholeMilliseconds = Number.isInteger(selected) && this.form.interpretation?.unit === 'milliseconds';
    return isWholeMilliseconds && Math.abs(selected as number) <= ENDLESS
      ? new Date(selected as number)
      : super.decodeStored(selected);
  }
}

function isPosition(value: unknown): boolean {
  return typeof value === 'number' || parseTimestamp(String(value), 'Z') !== undefined;
}

function isInSameSecond(stored: Sql, other: Sql): Sql {
  return sql`${other} between substr(${stored}, 1, 19) and substr(${stored}, 1, 19) || '~'`;
}

function finerText(stored: unknown): string | undefined {
  return typeof stored === 'string' && /\.\d{4}/.test(stored) ? stored : undefined;
}

function inUnits(form: StoredForm, milliseconds: Sql): Sql {
  if (form.interpretation?.unit === 'milliseconds') return milliseconds;
  const { encode } = scalingOf(form) as Scaling;
  const [start, next] = [encode(new Date(0)), encode(new Date(DAY))];
  const perDay = trusted(String(Number(next) - Number(start)));
  return sql`${milliseconds} / (864e5 / ${perDay}) + ${trusted(start)}`;
}

function readAsNumber(form: StoredForm): Reading {
  return (stored) => {
    const ofText = sql`iif(${isDateText(stored)}, ${inUnits(form, sql`rowcall_instant(${stored})`)}, rowcall_number(${stored}))`;
    return hasTextAffinity(form.stored) ? ofText : sql`iif(${isText(stored)}, ${ofText}, ${stored})`;
  };
}

/** Texts that all have the form of `sample`, in UTC. Those sort as their instants do, so the column is compared as it is. */
class UniformInstantCodec extends Codec {
  readonly #sample: string;

  constructor(form: StoredForm, writer: ValueWriter, sample: string) {
    super(form, writer);
    this.#sample = sample;
  }

  override get matchesLiterals(): boolean {
    return false;
  }

  override among(stored: Sql, values: readonly Scalar[]): Sql {
    return anyTest(
      values.map((value) =>
        value instanceof Date ? this.within(stored, onlyAt(value)) : sql`${stored} = ${this.writer.literal(value)}`,
      ),
    );
  }

  /** Without the fraction, which SQLite would round. */
  override dayNumber(stored: Sql, offset: Sql): Sql {
    return this.dayOfSeconds(
      sql`unixepoch(substr(${stored}, 1, ${Math.min(19, partsOf(this.#sample).clock.length)}))`,
      offset,
    );
  }

  /** In milliseconds, so that a cursor outlasts the first value in another form. */
  override exact(stored: Sql): Sql {
    return readAsNumber(this.form)(stored);
  }

  override exactLiteral(exact: unknown): Sql {
    return this.#spelt(typeof exact === 'number' ? exact : Number(millisecondsOf(String(exact), 'Z')));
  }

  override isExact(value: string | number | boolean): boolean {
    return isPosition(value);
  }

  override near(stored: Sql, other: Sql): Sql {
    return isInSameSecond(stored, other);
  }

  override finerText(stored: unknown): string | undefined {
    return finerText(stored);
  }

  protected override bounded(stored: Sql, side: Side, { value, included }: Bound): Sql {
    const edge = Number(value) + ((side === 'lower') === included ? 0 : 1);
    return sql`${stored} ${boundOperator(side, side === 'lower')} ${this.#spelt(edge)}`;
  }

  protected override decodeStored(selected: unknown): Date {
    return new Date(Math.floor(Number(millisecondsOf(String(selected), 'Z'))));
  }

  protected override ofComparable(): Codec {
    return this;
  }

  /** An instant that the form has no room for gets a text between those of its neighbours. */
  #spelt(milliseconds: number): Sql {
    const whole = Math.floor(milliseconds);
    const iso = new Date(Math.min(Math.max(whole, -ENDLESS), ENDLESS)).toISOString();
    if (iso.length > 24) return this.writer.literal(whole < 0 ? '' : '~');
    const { clock, zone } = partsOf(this.#sample);
    const microseconds = String(Math.min(999, Math.round((milliseconds - whole) * 1000))).padStart(3, '0');
    const full = `${iso.slice(0, -1)}${microseconds}`.replace('T', clock[10] ?? 'T');
    const hasRest = /[1-9]/.test(full.slice(clock.length));
    return this.writer.literal(full.slice(0, clock.length) + zone + (hasRest ? '~' : ''));
  }
}

/** Six digits of a second fit into a double only for the years around ours. */
const uniformText = /^\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d(\.\d{1,6})?)?(Z|\+00:00)?)?$/;

function partsOf(sample: string): { clock: string; zone: string } {
  const [, clock = '', zone = ''] = /^(.*?)(Z|\+00:00)?$/.exec(sample) ?? [];
  return { clock, zone };
}

function uniformSample(form: StoredForm, writer: ValueWriter, contents: ColumnContents): string | undefined {
  const { origin } = form.stored;
  const sample =
    origin &&
    form.interpretation?.unit === 'milliseconds' &&
    contents.first(origin, (value) => sql`${value} is not null`);
  if (!origin || typeof sample !== 'string' || !uniformText.test(sample)) return undefined;
  const { clock, zone } = partsOf(sample);
  if (writer.zone !== 'Z' && !zone) return undefined;
  const shape = trusted(singleQuoted(clock.replace(/\d/g, '[0-9]') + zone));
  const isOdd = (value: Sql): Sql =>
    sql`not (${value} glob ${shape} and date(${value}, '+0 days') is substr(${value}, 1, 10)) and ${value} is not null`;
  return contents.first(origin, isOdd) === null ? sample : undefined;
}

export function sqliteInstantCodec(form: StoredForm, writer: ValueWriter, contents: ColumnContents): Codec {
  if (contents.isIndexedWithout(form.stored.origin, isText) && !hasTextAffinity(form.stored))
    return new NumberedInstantCodec(form, writer, contents);
  const sample = uniformSample(form, writer, contents);
  if (sample !== undefined) return new UniformInstantCodec(form, writer, sample);
  return new NumberedInstantCodec({ ...form, read: readAsNumber(form) }, writer, contents);
}
