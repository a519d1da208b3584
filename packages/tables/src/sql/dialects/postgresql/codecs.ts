import type { Scalar } from '../../../protocol/index.ts';
import { shortestDecimal } from '../../../query/decimal.ts';
import type { Codec, StoredForm, ValueWriter } from '../../codecs/codec.ts';
import type { Neighbours } from '../../codecs/number-codecs.ts';
import { DecimalCodec } from '../../codecs/number-codecs.ts';
import type { CodecClasses } from '../../codecs/standard-codecs.ts';
import { standardCodecs } from '../../codecs/standard-codecs.ts';
import { TextCodec } from '../../codecs/text-codecs.ts';
import { DayCodec } from '../../codecs/time-codecs.ts';
import type { Sql } from '../../fragment.ts';
import { sql } from '../../fragment.ts';

/** An enum sorts by position, but its values sort as text everywhere else. */
class EnumCodec extends TextCodec {
  override comparable(stored: Sql): Sql {
    return sql`${stored}::text`;
  }
}

/** It compares any number of digits exactly. */
class NumericCodec extends DecimalCodec {
  protected override neighbours(value: Scalar): Neighbours {
    const exact = shortestDecimal(value as number);
    return [exact, exact];
  }
}

class DateCodec extends DayCodec {
  override text(stored: Sql): Sql {
    return sql`to_char(${stored}, 'YYYY-MM-DD')`;
  }
}

const codecs: CodecClasses = { ...standardCodecs, text: TextCodec, decimal: NumericCodec, date: DateCodec };

export function postgresqlCodec(form: StoredForm, writer: ValueWriter): Codec {
  const isEnum = form.column?.isNamedEnum && !form.column.list;
  return new (isEnum ? EnumCodec : codecs[form.type])(form, writer);
}
