import type { Scalar } from '../../protocol/index.ts';
import type { Sql } from '../fragment.ts';
import { Codec } from './codec.ts';

export class TextCodec extends Codec {
  override identity(stored: Sql): Sql {
    return this.writer.binary(this.comparable(stored));
  }

  /** A custom type that converts in SQL is searched as it is shown. */
  override text(stored: Sql): Sql {
    return this.writer.asText(this.select(stored));
  }

  /** A custom type that converts in JavaScript can convert only whole values. Parts are looked for in what is stored. */
  override textsOf(cell: string): string[] {
    const { encode, decodeSql } = this.conversion;
    try {
      return [encode && !decodeSql ? String(encode(cell)) : cell];
    } catch {
      // No row holds a value that its type refuses.
      return [];
    }
  }
}

/** For a database whose text needs no cast to be searched. */
export class UncastTextCodec extends TextCodec {
  override text(stored: Sql): Sql {
    return this.select(stored);
  }
}

const uuid = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** PostgreSQL fails on a malformed uuid rather than find nothing. */
export class UuidCodec extends Codec {
  override literal(value: Scalar): Sql | undefined {
    return uuid.test(String(value)) ? super.literal(String(value).toLowerCase()) : undefined;
  }

  override isExact(value: string | number | boolean): boolean {
    return uuid.test(String(value));
  }
}
