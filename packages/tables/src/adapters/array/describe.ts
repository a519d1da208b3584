import { isDecimal } from '../../query/decimal.ts';
import { listInText, splitPath } from '../../query/derived-path.ts';
import { type FieldInfo, type FieldType, isNumeric } from '../../query/field.ts';
import { labelCandidates } from '../../query/option-label.ts';
import { valueAt } from './values.ts';

/** An array has no schema, so a path is described by the first value found there. */
export function describePath(records: readonly object[], path: string, expected?: FieldType): FieldInfo | undefined {
  const { written, derivation } = splitPath(path);
  if (derivation?.kind === 'concat') {
    const starts = written ? (valueAt(records, written.split('.')) as object[]) : records;
    for (const part of derivation.parts) if (describePath(starts, part, 'text')?.many) throw listInText(part);
    return {
      type: 'text',
      many: written !== '' && Boolean(describePath(records, written, 'other')?.many),
      nullable: true,
    };
  }
  const steps = path.split('.');
  let many = false;
  for (const record of records) {
    const value = valueAt(record, steps);
    many ||= Array.isArray(value);
    const sample: unknown = Array.isArray(value) ? value[0] : value;
    if (sample === null || sample === undefined) continue;
    if (typeof sample !== 'object' || !('id' in sample)) {
      const type = typeOf(sample, expected);
      return {
        type,
        many,
        nullable: true,
        ...(type === 'decimal' && { scale: String(sample).split('.')[1]?.length ?? 0 }),
      };
    }
    const relation = {
      key: ['id'],
      label: labelCandidates([
        ...Object.keys(sample),
        ...['name', 'title', 'label'].filter((name) => name in sample),
      ])[0],
    };
    return { type: typeOf(sample.id), many, nullable: true, relation };
  }
  const unknown = expected === undefined && records.length > 0 && !records.some((record) => (steps[0] ?? '') in record);
  return unknown
    ? undefined
    : {
        type: expected === undefined || expected === 'other' || expected === 'duration' ? 'unknown' : expected,
        many,
        nullable: true,
      };
}

function typeOf(sample: unknown, expected?: FieldType): FieldType {
  if (sample instanceof Date) return 'dateTime';
  if (typeof sample === 'number') return 'float';
  if (typeof sample === 'bigint') return 'bigint';
  if (typeof sample === 'boolean') return 'boolean';
  if (typeof sample !== 'string') return 'other';
  if (expected && isNumeric(expected) && isDecimal(sample)) return 'decimal';
  return expected === 'date' || expected === 'dateTime' ? expected : 'text';
}
