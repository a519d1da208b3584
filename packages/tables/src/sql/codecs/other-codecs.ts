import type { Scalar } from '../../protocol/input.ts';
import type { Sql } from '../fragment.ts';
import { sql } from '../fragment.ts';
import { Codec } from './codec.ts';
/** Bytes. Read as text, as in a key, they are hexadecimal digits. */
export class BytesCodec extends Codec {
  override select(stored: Sql): Sql {
    return this.form.type === 'other' ? this.comparable(stored) : this.text(stored);
  }

  override literal(value: Scalar | Uint8Array): Sql | undefined {
    if (value instanceof Uint8Array) return this.writer.literal(value);
    return this.isExact(String(value)) ? this.exactLiteral(value) : undefined;
  }

  override text(stored: Sql): Sql {
    return this.writer.asHex(this.comparable(stored));
  }

  override exact(stored: Sql): Sql {
    return this.writer.asHex(this.ordered(stored));
  }

  override exactLiteral(exact: unknown): Sql {
    return this.writer.literal(Buffer.from(String(exact), 'hex'));
  }

  override isExact(value: string | number | boolean): boolean {
    return typeof value === 'string' && value.length % 2 === 0 && /^[\da-f]*$/i.test(value);
  }
}

/** A value that the database cannot order, such as JSON. Its cell is what the driver makes of it. */
export class OpaqueCodec extends Codec {
  override select(stored: Sql): Sql {
    return this.form.type === 'other' ? stored : this.comparable(stored);
  }

  override comparable(stored: Sql): Sql {
    return this.writer.asText(stored);
  }

  /** Of a row with a NULL in it, PostgreSQL says neither that it is NULL nor that it is not. */
  override isNull(stored: Sql): Sql {
    return sql`${this.comparable(stored)} is null`;
  }

  override isNotNull(stored: Sql): Sql {
    return sql`${this.comparable(stored)} is not null`;
  }

  override identity(stored: Sql): Sql {
    return this.writer.binary(this.comparable(stored));
  }

  protected override decodeStored(selected: unknown): unknown {
    // A value of no SQL type comes out of a JSON column as JSON text.
    const isJsonText = this.form.type === 'other' && this.form.column?.place.kind === 'json';
    return isJsonText ? JSON.parse(selected as string) : selected;
  }
}
