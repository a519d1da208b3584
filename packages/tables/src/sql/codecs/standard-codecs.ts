import type { FieldType } from '../../query/field.ts';
import { BooleanCodec } from './boolean-codec.ts';
import type { StoredForm, ValueWriter } from './codec.ts';
import { Codec } from './codec.ts';
import { DecimalCodec, FloatCodec, IntegerCodec } from './number-codecs.ts';
import { UncastTextCodec, UuidCodec } from './text-codecs.ts';
import { DayCodec, InstantCodec } from './time-codecs.ts';

export type CodecClasses = Readonly<Record<FieldType, new (form: StoredForm, writer: ValueWriter) => Codec>>;

/** A dialect replaces those that its database needs otherwise. */
export const standardCodecs: CodecClasses = {
  text: UncastTextCodec,
  uuid: UuidCodec,
  integer: IntegerCodec,
  bigint: IntegerCodec,
  decimal: DecimalCodec,
  float: FloatCodec,
  boolean: BooleanCodec,
  date: DayCodec,
  dateTime: InstantCodec,
  time: Codec,
  duration: Codec,
  other: Codec,
  unknown: Codec,
};
