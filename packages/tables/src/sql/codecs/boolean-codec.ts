import type { Scalar } from '../../protocol/input.ts';
import { anyTest, type Sql, sql } from '../fragment.ts';
import { Codec } from './codec.ts';
/** A database's own boolean, or a number that is 0 or 1. */
export class BooleanCodec extends Codec {
  override exactLiteral(exact: unknown): Sql {
    return this.writer.literal(Boolean(exact));
  }

  override isExact(value: string | number | boolean): boolean {
    return typeof value !== 'string';
  }

  protected override decodeStored(selected: unknown): boolean {
    return selected !== false && selected !== 'false' && Number(selected) !== 0;
  }
}

/** A number, of which all but 0 are true. */
export class NumberAsBooleanCodec extends BooleanCodec {
  override comparable(stored: Sql): Sql {
    return this.form.isComparable ? stored : sql`(${super.comparable(stored)} <> 0)`;
  }

  /** Unlike a test of `comparable`, this can use an index. */
  override among(stored: Sql, values: readonly Scalar[]): Sql {
    if (this.form.isComparable) return super.among(stored, values);
    const number = super.comparable(stored);
    const isTrue = this.form.comparesStored ? sql`${number} = 1` : sql`${number} <> 0`;
    return anyTest([...new Set(values)].map((value) => (value ? isTrue : sql`${number} = 0`)));
  }
}

/** The usual spellings of true and false. `text` is in lower case. */
export function booleanOfText(text: Sql): Sql {
  return sql`case when ${text} in ('1', 't', 'true', 'y', 'yes') then true when ${text} in ('0', 'f', 'false', 'n', 'no') then false end`;
}
