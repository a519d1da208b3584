import type { ChoiceMap } from '../../definition/choices.ts';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { FilterType } from '../../protocol/index.ts';
import { derivedPath } from '../../query/derived-path.ts';
import type { FieldType, PathField } from '../../query/field.ts';
import type { StoredAs } from '../../query/interpretation.ts';
import { interpreted } from '../../query/interpretation.ts';
import { refuseUnable, requireField } from '../../query/require-field.ts';
import type { OpenSource, Source } from '../../query/source.ts';

export const expectedTypes: Readonly<Record<FilterType, FieldType>> = {
  text: 'text',
  number: 'float',
  boolean: 'boolean',
  enum: 'other',
  date: 'date',
  dateTime: 'dateTime',
  time: 'time',
  duration: 'duration',
  relation: 'other',
  list: 'other',
};

/** What a column or a filter says of its values. */
export interface Reading {
  /** `undefined` leaves it to the source. */
  readonly kind: FilterType | undefined;
  readonly storedAs?: StoredAs | undefined;
  readonly choices?: ChoiceMap | undefined;
}

/** The field at a path, as the kind reads it. */
export function storedField(source: Source, path: string, reading: Reading): PathField {
  const expected = reading.kind ? expectedTypes[reading.kind] : 'other';
  return interpreted(
    source,
    castField(source, requireField(source, path, expected), reading),
    expected,
    reading.storedAs,
  );
}

/** JSON has no schema, so there the kind decides the type. Days, instants and durations are read from text or numbers. */
function castField(source: Source, field: PathField, { kind, storedAs, choices }: Reading): PathField {
  if (!field.isUntyped || !kind) return field;
  if (kind === 'list') {
    // Its elements may be numbers as well as text.
    return jsonField(source, field, 'unknown', true);
  }
  const named = Object.keys(choices ?? {});
  const isNumberEnum = kind === 'enum' && named.length > 0 && named.every((name) => String(Number(name)) === name);
  if (kind === 'number' || kind === 'duration' || storedAs || isNumberEnum) return jsonField(source, field, 'float');
  return jsonField(source, field, kind === 'boolean' || kind === 'date' || kind === 'dateTime' ? kind : 'text');
}

export function jsonField(source: Source, { path }: PathField, type: FieldType, many?: true): PathField {
  return requireField(source, derivedPath(path, { kind: 'cast', type, many }));
}

/** One value at a path, to be put into a text or into the app's SQL. */
export function scalarField(source: Source, path: string): PathField {
  const field = requireField(source, path, 'text');
  if (field.parts) throw new DefinitionError(`"${path}" is an embedded value. Name one of its properties.`);
  return field.isUntyped ? jsonField(source, field, 'text') : field;
}

/** The texts at the paths as one. If all lead through the same to-many relation, it is a list of such texts. */
export function concatenatedField(source: OpenSource, paths: readonly string[], separator = ' '): PathField {
  if (!source.interprets)
    throw new DefinitionError('A source of your own cannot join fields. Give it a field for the whole text.');
  if (paths.length === 0) throw new DefinitionError('Name at least one path to join.');
  const start = sharedRelation(source, paths);
  const parts = paths.map((path) => {
    const field = scalarField(source, path);
    if (!hasPortableText(field.type)) {
      throw new DefinitionError(
        `"${path}" holds ${field.type} values, which have no one spelling. Join them in a computed column.`,
      );
    }
    refuseUnable(field, 'search');
    return start ? field.path.slice(start.length + 1) : field.path;
  });
  return requireField(source, derivedPath(start, { kind: 'concat', parts, separator }), 'text');
}

/** The longest path to a relation that all the paths go on from. */
function sharedRelation(source: Source, paths: readonly string[]): string {
  const steps = (paths[0] ?? '').split('.');
  const starts = steps.map((_, index) => steps.slice(0, index).join('.'));
  const isShared = (start: string): boolean => paths.every((path) => path.startsWith(`${start}.`));
  return starts.findLast((start) => start && isShared(start) && source.describe(start)?.relation) ?? '';
}

/** Whether every source spells these values alike. */
export function hasPortableText(type: FieldType): boolean {
  return type !== 'boolean' && type !== 'dateTime' && type !== 'duration' && type !== 'other';
}
