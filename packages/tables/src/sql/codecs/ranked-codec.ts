import { joinSql, type Sql, sql } from '../fragment.ts';
import { OuterCodec } from './outer-codec.ts';
/** Sorts by each value's place in `ranks`. It serves an order alone. */
export class RankedCodec extends OuterCodec {
  override get isDerived(): boolean {
    return true;
  }

  override ordered(stored: Sql): Sql {
    const ranks = this.form.ranks ?? [];
    const places = ranks.map((value, place) => sql`when ${this.inner.among(stored, [value])} then ${place}`);
    return sql`case ${joinSql(places, sql` `)} when ${this.isNotNull(stored)} then ${ranks.length} end`;
  }

  override exact(stored: Sql): Sql {
    return this.ordered(stored);
  }

  override exactLiteral(exact: unknown): Sql {
    return this.writer.literal(Number(exact));
  }

  override isExact(value: string | number | boolean): boolean {
    return /^\d{1,9}$/.test(String(value));
  }
}
