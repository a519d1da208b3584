import { DefinitionError } from '../../errors/definition-error.ts';
import { derivedPath } from '../../query/derived-path.ts';
import { hasOrder, pathField } from '../../query/field.ts';
import type { TableModel } from './model.ts';
import { keyPaths, requirePath, resolvePath } from './paths.ts';
/** The paths of all that a row stores: in their own order, and then as text, which no collation takes for equal. */
export function tieBreakers(table: TableModel): string[] {
  const pathsOf = (members: TableModel['members']): string[] =>
    [...members].flatMap(([name, member]) => {
      if (member.kind === 'embedded') return pathsOf(member.members).map((path) => `${name}.${path}`);
      if (member.kind === 'relation' && member.holdsForeignKey)
        return keyPaths(member.target()).map((path) => `${name}.${path}`);
      return member.kind === 'column' || (member.kind === 'polymorphic' && !member.through) ? [name] : [];
    });
  const all = pathsOf(table.members)
    .filter((path) => canRead(table, path))
    .map((path) => pathField(path, requirePath(table, path).info));
  return [
    ...all.filter(hasOrder).map(({ path }) => path),
    ...all
      .filter((field) => field.type === 'text' || !hasOrder(field))
      .map(({ path }) => derivedPath(path, { kind: 'spelling' })),
  ];
}

/** No column shows a relation that cannot be joined. */
function canRead(table: TableModel, path: string): boolean {
  try {
    return resolvePath(table, path) !== undefined;
  } catch (error) {
    if (error instanceof DefinitionError) return false;
    throw error;
  }
}
