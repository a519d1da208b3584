import type { Scalar } from '../../../protocol/index.ts';
import { compareDecimals, formatDecimal } from '../../../query/decimal.ts';
import type { Codec, Figure, StoredForm, ValueWriter } from '../../codecs/codec.ts';
import type { Neighbours } from '../../codecs/number-codecs.ts';
import { DecimalCodec, DoubleCodec, IntegerCodec } from '../../codecs/number-codecs.ts';
import type { CodecClasses } from '../../codecs/standard-codecs.ts';
import { standardCodecs } from '../../codecs/standard-codecs.ts';
import { InstantCodec } from '../../codecs/time-codecs.ts';
import type { Sql } from '../../fragment.ts';
import { sql } from '../../fragment.ts';

const HALF = 4294967296;

/** SQLite adds decimals as doubles and fails past 64 bits, so whole units are summed in two halves. */
function exactSum(units: Sql, scale: number, codec: Codec): Figure {
  return {
    sql: sql`coalesce(sum(${units} / ${HALF}) || ' ' || sum(${units} % ${HALF}), '0 0')`,
    decode(halves) {
      const [high = 0n, low = 0n] = String(halves).split(' ').map(BigInt);
      return codec.decode(formatDecimal(high * BigInt(HALF) + low, scale));
    },
  };
}

class SqliteIntegerCodec extends IntegerCodec {
  /** SQLite reads an integer just below its least as a double, which is equal to the least. */
  protected override neighbours(value: Scalar): Neighbours {
    const isTooLow = compareDecimals(value as number, -(2n ** 63n)) < 0;
    return super.neighbours(isTooLow ? Math.min(Number(value), -1e19) : value);
  }
}

/** The driver rounds a large integer, so it is selected as text. */
class BigintCodec extends SqliteIntegerCodec {
  override exact(stored: Sql): Sql {
    return this.writer.asText(stored);
  }

  protected override selectStored(stored: Sql): Sql {
    return this.exact(stored);
  }

  protected override sum(value: Sql): Figure {
    return exactSum(value, 0, this);
  }
}

/** A decimal is stored as a double. */
class SqliteDecimalCodec extends DecimalCodec {
  override text(stored: Sql): Sql {
    const { scale } = this.form;
    return scale === undefined
      ? super.text(stored)
      : sql`iif(${stored} is null, null, printf('%.${scale}f', ${stored}))`;
  }

  protected override sum(value: Sql): Figure {
    const { scale } = this.form;
    return scale === undefined
      ? super.sum(value)
      : exactSum(sql`cast(round(${value} * 1e${scale}) as integer)`, scale, this);
  }
}

/** An instant may be stored as a number of milliseconds. */
class SqliteInstantCodec extends InstantCodec {
  override isExact(value: string | number | boolean): boolean {
    return Number.isSafeInteger(value) || super.isExact(value);
  }
}

const codecs: CodecClasses = {
  ...standardCodecs,
  integer: SqliteIntegerCodec,
  bigint: BigintCodec,
  decimal: SqliteDecimalCodec,
  float: DoubleCodec,
  dateTime: SqliteInstantCodec,
};

export function sqliteCodec(form: StoredForm, writer: ValueWriter): Codec {
  return new codecs[form.type](form, writer);
}
