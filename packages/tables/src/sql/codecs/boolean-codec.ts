import type { Sql } from '../fragment.ts';
import { Codec } from './codec.ts';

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
