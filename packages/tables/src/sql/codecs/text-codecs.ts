import type { Scalar } from '../../protocol/input.ts';
import { timeOfDay } from '../../query/clock-values.ts';
import { noRow, quotedValue, type Sql, sql } from '../fragment.ts';
import { Codec } from './codec.ts';
export class TextCodec extends Codec {
  override identity(stored: Sql): Sql {
    return this.writer.binary(this.comparable(stored));
  }

  override textOf(typed: string): string {
    return this.form.stored.family === 'time' ? (timeOfDay(typed) ?? typed) : typed;
  }
}

/** For a database whose text needs no cast to be searched. */
export class UncastTextCodec extends TextCodec {
  override text(stored: Sql): Sql {
    return this.comparable(stored);
  }
}

/** A value of another type that is read as its text, and sorted in its own order. */
export class PrintedCodec extends TextCodec {
  override get matchesLiterals(): boolean {
    return false;
  }

  override select(stored: Sql): Sql {
    return this.text(stored);
  }

  override identity(stored: Sql): Sql {
    return this.writer.binary(this.text(stored));
  }

  /** A literal that the type cannot read would be an error, or be rounded. */
  override among(stored: Sql, values: readonly Scalar[]): Sql {
    const literals = this.literals(values.map((value) => this.textOf(String(value))));
    if (literals.length === 0) return noRow;
    const test = this.writer.among(this.identity(stored), literals);
    const areIntegers =
      /^(integer|bigint)$/.test(this.form.stored.family) && values.every((value) => /^-?\d{1,18}$/.test(String(value)));
    // A key needs its index.
    return areIntegers
      ? sql`(${this.writer.among(
          stored,
          values.map((value) => quotedValue(String(value))),
        )} and ${test})`
      : test;
  }

  override text(stored: Sql): Sql {
    return this.writer.asText(this.comparable(stored));
  }

  override exact(stored: Sql): Sql {
    return this.text(stored);
  }
}

const uuid = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

export function isUuid(text: string): boolean {
  return uuid.test(text);
}

/** For a database's own type. PostgreSQL fails on a malformed uuid rather than find nothing. */
export class UuidCodec extends Codec {
  override literal(value: Scalar): Sql | undefined {
    return uuid.test(String(value)) ? super.literal(String(value).toLowerCase()) : undefined;
  }

  override isExact(value: string | number | boolean): boolean {
    return uuid.test(String(value));
  }
}
