import { choicesOf } from '../../definition/choices.ts';
import type { ColumnDefinition, ColumnKind } from '../../definition/columns/column-definition.ts';
import { columnKinds } from '../../definition/columns/column-kinds.ts';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { Choice } from '../../protocol/description.ts';
import type { Field, FieldInfo } from '../../query/field.ts';
import { isNumeric } from '../../query/field.ts';

/** A computed column is an enum or a boolean once it has choices, or is drawn as a boolean whose labels are adjusted. */
export function computedKind({ stored, choices, displays, adjusters }: ColumnDefinition): ColumnKind | undefined {
  if (choices)
    return Object.keys(choices).every((key) => key === 'true' || key === 'false')
      ? columnKinds.boolean
      : columnKinds.enum;
  const isBoolean = stored?.from !== 'path' && displays.some(({ type, value }) => type === 'boolean' && !value);
  return isBoolean && adjusters.some((adjuster) => !('value' in adjuster)) ? columnKinds.boolean : undefined;
}

/** The choices of an enum or a boolean, with their labels adjusted. */
export function labelledChoices(
  definition: ColumnDefinition,
  kinds: readonly string[],
  field: Field | null,
): Choice[] | undefined {
  const { adjusters, choices } = definition;
  const hasChoices = kinds.includes('enum') || kinds.includes('boolean') || (kinds.includes('list') && field?.values);
  if (!hasChoices) {
    if (!adjusters.some((adjuster) => 'label' in adjuster)) return undefined;
    throw new DefinitionError(
      'adjustLabel() needs an enum or a boolean. Give a computed column .choices(), or use .adjust().',
    );
  }
  const isBoolean = kinds.includes('boolean');
  const keys = Object.keys(choices ?? {});
  // The field of a callback's `.accessor()` only sorts it, and may hold other values.
  const fits = field && !(isNumeric(field.type) && keys.some((key) => Number.isNaN(Number(key))));
  if (field && !fits && !definition.value && !definition.kind)
    throw new DefinitionError(
      `Its choices are ${keys.join(', ')}, but its SQL gives numbers. Name the numbers, or change its "type".`,
    );
  // Nothing tells whether a callback gives numbers or texts, so readers compare the two as text.
  const isOwn = !definition.kind && definition.value !== undefined && choices !== undefined;
  const info: FieldInfo =
    field && !isOwn ? field : { type: isBoolean ? 'boolean' : 'text', many: false, nullable: true };
  if (!isBoolean && keys.length + (info.values?.length ?? 0) === 0 && adjusters.some((adjuster) => 'label' in adjuster))
    throw new DefinitionError('adjustLabel() has no labels to change. List the choices in c.enum().');
  return choicesOf(choices, info).map((choice) => ({
    ...choice,
    label: adjusters.reduce((label, adjuster) => {
      if ('label' in adjuster) return adjuster.label(label, choice.value as never);
      return 'text' in adjuster ? adjuster.text(label) : label;
    }, choice.label),
  }));
}
