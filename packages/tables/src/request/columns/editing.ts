import type { ColumnDefinition } from '../../definition/columns/column-definition.ts';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { Choice } from '../../protocol/description.ts';
import type { Editing } from '../../protocol/edits.ts';
import { scaledDecimal } from '../../query/decimal.ts';
import { splitPath } from '../../query/derived-path.ts';
import { type Field, isNumeric, type PathField } from '../../query/field.ts';
import { interpreted } from '../../query/interpretation.ts';
import { requireField } from '../../query/require-field.ts';
import type { OpenSource } from '../../query/source.ts';
import type { Capacity } from '../../query/writing.ts';

export interface ResolvedEditing {
  readonly description: Editing;
  /** What the editor starts from and `from` is compared with. `null` where that is the value of the column's callback. */
  readonly field: Field | null;
  /** Of a relation: the path in the related row that the cell shows, if it shows one. */
  readonly labelPath?: string;
}

const giveSave = 'Give editable() a "save" function.';

/** How an editable column is edited. It throws for one that cannot be. */
export function editingOf(
  definition: ColumnDefinition,
  column: { field: Field | null; kinds: readonly string[]; choices: readonly Choice[] | undefined },
  source: OpenSource,
): ResolvedEditing {
  const { field, kinds, choices } = column;
  const { save, among, input } = definition.edit ?? {};
  if (
    field &&
    (field.many ||
      field.parts ||
      field.polymorphic ||
      field.type === 'other' ||
      (field.relation?.key.length ?? 0) > 1) &&
    !(save && input)
  )
    throw new DefinitionError(
      'Only one plain value can be edited. Name a property, or give editable() both "input" and "save".',
    );
  if (!field) {
    if (!save) throw new DefinitionError(`A computed value cannot be written back. ${giveSave}`);
    return {
      field,
      description: {
        type: typeOfKinds(kinds, choices),
        nullable: true,
        ...(choices && !kinds.includes('boolean') && { choices }),
      },
    };
  }
  const relation = field.kind === 'path' ? relationOf(source, field, Boolean(save)) : undefined;
  if (among && !relation)
    throw new DefinitionError('"among" of editable() is for a relation, and this column is none.');
  const edited = relation?.field ?? field;
  const path =
    edited.kind === 'path' && splitPath(edited.path).derivation?.kind !== 'concat'
      ? splitPath(edited.path).written
      : undefined;
  const capacity =
    path === undefined
      ? 'it is worked out from other values'
      : (source.writing?.capacity(path) ?? 'its source does not say how');
  if (!save && typeof capacity === 'string')
    throw new DefinitionError(`It cannot be written, because ${capacity}. ${giveSave}`);
  if (!save && !relation && isAdjusted(definition, choices))
    throw new DefinitionError(
      `Its cell is not the stored value, so what is typed cannot simply be stored. ${giveSave}`,
    );
  const known = typeof capacity === 'string' ? { nullable: edited.nullable } : capacity;
  return {
    field: edited,
    description: relation ? { type: 'relation', nullable: known.nullable } : describe(field, known, kinds, choices),
    ...(relation?.labelPath && { labelPath: relation.labelPath }),
  };
}

/** A fallback leaves the values alone, and so does a change of an enum's labels. */
function isAdjusted({ value, adjusters }: ColumnDefinition, choices: readonly Choice[] | undefined): boolean {
  return (
    value !== undefined || adjusters.some((one) => ('value' in one ? !one.keepsValues : 'text' in one && !choices))
  );
}

/** A cell that shows a value of a related row is edited by choosing another row, unless `save` says what to do with the value. */
function relationOf(
  source: OpenSource,
  field: PathField,
  hasSave: boolean,
): { field: PathField; labelPath?: string } | undefined {
  if (!source.related || field.many) return undefined;
  const steps = field.path.split('.');
  const length =
    steps.findIndex(
      (_, index) => !steps[index]?.startsWith('\0') && source.describe(steps.slice(0, index + 1).join('.'))?.relation,
    ) + 1;
  if (length === 0 || (length < steps.length && hasSave)) return undefined;
  const relation = requireField(source, steps.slice(0, length).join('.'));
  const labelPath = steps.slice(length).join('.');
  const [next = ''] = splitPath(labelPath).written.split('.');
  if (
    relation.polymorphic ||
    relation.relation?.key.length !== 1 ||
    (next && source.describe(`${relation.path}.${next}`)?.relation)
  )
    throw new DefinitionError(
      `Only a relation of the row itself, to one entity with a single key, can be chosen anew. ${giveSave}`,
    );
  return { field: interpreted(source, relation, undefined), labelPath };
}

function typeOfKinds(kinds: readonly string[], choices: readonly Choice[] | undefined): Editing['type'] {
  const named = (['boolean', 'number', 'dateTime', 'date', 'time', 'duration'] as const).find((type) =>
    kinds.includes(type),
  );
  return named ?? (choices?.length ? 'choice' : 'text');
}

function describe(
  field: Field,
  capacity: Capacity,
  kinds: readonly string[],
  named: readonly Choice[] | undefined,
): Editing {
  const { type, interpretation } = field;
  const { nullable, length, isLongText, scale } = capacity;
  if (type === 'boolean') return { type, nullable };
  const values = field.values ?? field.storage?.labels;
  const choices = named?.length ? named : values?.map((value) => ({ value, label: String(value) }));
  if (choices) return { type: 'choice', nullable, choices };
  if (isNumeric(type)) return { type: 'number', nullable, ...numberLimits(field, capacity) };
  if (type === 'date') return { type, nullable };
  if (type === 'dateTime' || type === 'time' || type === 'duration') {
    // An instant in a column of integers, which has a range, counts milliseconds unless it names a unit.
    const ownDigits = type === 'dateTime' && capacity.range ? undefined : scale;
    const digits = interpretation?.unit
      ? { seconds: 0, minutes: 0, hours: 0, days: 0 }[interpretation.unit as 'seconds']
      : ownDigits;
    const isWhole = !interpretation?.unit || scale === 0;
    return { type, nullable, ...(digits !== undefined && isWhole && { scale: digits }) };
  }
  if (type === 'unknown' || type === 'other') return { type: typeOfKinds(kinds, undefined), nullable };
  return {
    type: 'text',
    nullable,
    ...(length !== undefined && { maxLength: length }),
    ...(isLongText && { multiline: true }),
  };
}

function numberLimits(
  { type, interpretation, scale: shown }: Field,
  { scale, range, numbersAs }: Capacity,
): Partial<Editing> {
  const usual = { bigint: 'bigint', decimal: 'string' }[type as 'bigint'] as Editing['numbers'];
  const minorUnits = interpretation?.minorUnits ?? 0;
  const [min, max] = range?.map((end) => scaledDecimal(end, 1n, 10n ** BigInt(minorUnits))) ?? [];
  let digits = scale === undefined ? undefined : scale + minorUnits;
  if (type === 'integer' || type === 'bigint') digits = 0;
  else if (interpretation?.isRounded) digits = Math.min(shown ?? 0, digits ?? Number.POSITIVE_INFINITY);
  return {
    numbers: (interpretation ? undefined : numbersAs) ?? usual ?? 'number',
    ...(digits !== undefined && { scale: digits }),
    ...(range && { min, max }),
  };
}
