import type { Codec, StoredForm, ValueWriter } from '../../codecs/codec.ts';
import { standardCodecs } from '../../codecs/standard-codecs.ts';
import { UncastTextCodec } from '../../codecs/text-codecs.ts';
import type { Sql } from '../../fragment.ts';
import { sql } from '../../fragment.ts';

/** An ENUM sorts by position but compares as text, which no cursor could follow. */
class EnumCodec extends UncastTextCodec {
  override comparable(stored: Sql): Sql {
    return sql`concat(${stored})`;
  }
}

export function mariadbCodec(form: StoredForm, writer: ValueWriter): Codec {
  const isEnum = form.column?.declaredType.startsWith('enum');
  return new (isEnum ? EnumCodec : standardCodecs[form.type])(form, writer);
}
