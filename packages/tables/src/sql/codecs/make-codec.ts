import type { FieldType } from '../../query/field.ts';
import type { StoredType } from '../model/stored-type.ts';
import { isNumberFamily } from '../model/stored-type.ts';
import type { Reading, StoredForm, ValueWriter, WantedForm } from './codec.ts';
import { Codec } from './codec.ts';
import { ConvertedCodec } from './converted-codec.ts';
import { RankedCodec } from './ranked-codec.ts';
import { ScaledCodec } from './scaled-codec.ts';
/** How one database reads its types. */
export interface CodecKit {
  readonly writer: ValueWriter;
  /** For values that are stored as `form.stored`, and wanted as `form.type` with no unit or custom type in between. */
  plain(form: StoredForm): Codec;
  /** Whether `plain` reads instants that are stored as numbers. */
  readonly hasNumberedInstants?: boolean;
  /** Whether `plain` reads durations. */
  readonly hasIntervals?: boolean;
  /** Reads a time of day, or text that spells a duration, as seconds. */
  readonly seconds: Reading;
}

/** The codec of the stored values, within those that turn them into the wanted ones. */
export function makeCodec(wanted: WantedForm, kit: CodecKit): Codec {
  const form: StoredForm = { ...wanted, stored: wanted.column?.stored ?? computedType(wanted) };
  const codec = unranked(form, kit);
  return form.ranks ? new RankedCodec(form, kit.writer, codec) : codec;
}

function computedType({ type, interpretation }: WantedForm): StoredType {
  const from = interpretation?.from ?? type;
  if (from === 'other') return { family: 'opaque', name: '' };
  return { family: from === 'unknown' ? 'text' : from, name: '' };
}

function unranked(form: StoredForm, kit: CodecKit): Codec {
  const { type, stored, interpretation, column } = form;
  const { writer } = kit;
  const asStored = (more?: Partial<StoredForm>): Codec =>
    kit.plain({
      ...form,
      type: storedFieldType(more?.stored ?? stored),
      scale: stored.family === 'decimal' ? (stored.scale ?? interpretation?.fromScale) : undefined,
      interpretation: undefined,
      column: column && { ...column, numbersAs: undefined },
      ...more,
    });
  if (type === 'unknown' && !column?.conversion) return new Codec(form, writer);
  const { conversion } = column ?? {};
  if (conversion && !interpretation) {
    const inner = asStored(conversion.isReadInSql ? { read: conversion.decodeSql } : {});
    return new ConvertedCodec(form, writer, inner, conversion);
  }
  const isNumber = isNumberFamily(stored.family);
  if (type === 'dateTime' && isNumber && !kit.hasNumberedInstants)
    return new ScaledCodec(
      { ...form, interpretation: { from: type, unit: 'milliseconds', ...interpretation } },
      writer,
      asStored(),
    );
  // What the ORM takes for a number may be stored as text.
  const asNumber = (): Codec => (isNumber ? asStored() : asStored({ type: 'decimal', scale: undefined }));
  if (interpretation?.isRounded) {
    const number = asNumber();
    const read: Reading = (value) => writer.rounded(number.comparable(value), form.scale ?? 0);
    return kit.plain({ ...form, stored: { family: 'decimal', name: '', scale: form.scale }, read });
  }
  if (interpretation?.minorUnits !== undefined) return new ScaledCodec(form, writer, asNumber());
  if (type !== 'duration' || (stored.family === 'duration' && kit.hasIntervals)) return kit.plain(form);
  if (interpretation?.unit) return new ScaledCodec(form, writer, asNumber());
  const seconds = asStored({ stored: { family: 'decimal', name: '', scale: 6 }, scale: 6, read: kit.seconds });
  return new ScaledCodec({ ...form, interpretation: { from: 'decimal', unit: 'seconds' } }, writer, seconds);
}

/** What a value is when nothing converts it. */
export function storedFieldType({ family }: StoredType): FieldType {
  if (family === 'bytes' || family === 'json') return 'other';
  return ['time', 'duration', 'enum', 'ordered', 'opaque'].includes(family) ? 'text' : (family as FieldType);
}
