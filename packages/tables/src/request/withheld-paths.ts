import { writtenPaths } from '../query/derived-path.ts';
import type { Field } from '../query/field.ts';
import type { Source } from '../query/source.ts';
import type { ResolvedColumn } from './columns/resolve-column.ts';

/** Whether a path leads to the value of a column that this caller may not see, and of none that they may. */
export type IsWithheld = (path: string) => boolean;

export function withheldPaths(
  source: Source,
  withheld: readonly ResolvedColumn[],
  visible: readonly ResolvedColumn[],
): IsWithheld {
  if (withheld.length === 0) return () => false;
  const isWithheld = (path: string): boolean => {
    const stored = storedPath(path, source.describe(path)?.relation);
    const reads = ({ field }: ResolvedColumn): boolean => field !== null && readsPath(field, stored);
    return withheld.some(reads) && !visible.some(reads);
  };
  return (path) =>
    writtenPaths(path)
      .flatMap((one) => labelPaths(source, one))
      .some(isWithheld);
}

/** The label of a polymorphic relation stands for a property of each of its entities. */
function labelPaths(source: Source, path: string): string[] {
  const relation = path.replace(/\._label$/, '');
  const labels = relation === path ? undefined : source.describe(relation)?.polymorphic?.labels;
  return labels?.map((label) => `${relation}.${label}`) ?? [path];
}

/** A relation stands for the related row's key, so `owner` and `owner.id` are one value. */
function storedPath(path: string, relation: Field['relation']): string {
  return relation ? `${path}.${relation.key[0]}` : path;
}

function readsPath(field: Field, stored: string): boolean {
  if (field.kind !== 'path') return false;
  // An embedded or JSON value holds all that lies below it.
  return writtenPaths(field.path).some(
    (path) => storedPath(path, field.relation) === stored || (!field.relation && stored.startsWith(`${path}.`)),
  );
}
