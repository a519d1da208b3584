import type { Scalar } from '../../protocol/index.ts';
import { isDay } from '../../query/days.ts';
import type { Sql } from '../fragment.ts';
import { Codec } from './codec.ts';

const timestamp =
  /^(\d{4}-\d\d-\d\d)([ T]([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,9})?(Z|[+-](0\d|1[0-5])(:[0-5]\d){0,2})?)?$/;

export class DayCodec extends Codec {
  override isExact(value: string | number | boolean): boolean {
    return isDay(timestamp.exec(String(value))?.[1] ?? '');
  }
}

export class InstantCodec extends DayCodec {
  override literal(value: Scalar): Sql | undefined {
    // JSON has no instants, so there one is stored as text.
    const isInJson = value instanceof Date && this.form.column?.place.kind === 'json';
    return isInJson ? this.writer.literal(value.toISOString()) : super.literal(value);
  }

  protected override decodeStored(selected: unknown): Date {
    return typeof selected === 'string' ? this.writer.parseInstant(selected) : new Date(selected as number);
  }
}
