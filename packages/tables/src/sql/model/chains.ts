import type { Field } from '../../query/field.ts';
import type { Part, RelationModel, TableModel } from './model.ts';
import type { ResolvedPath, Route } from './paths.ts';
import { requirePath } from './paths.ts';
/** Every chain of relations that a field reads through. A derived value has one for each of its parts. */
export function chainsOf(table: TableModel, field: Field): (readonly RelationModel[])[] {
  if (field.kind === 'sql') return [...(field.reads?.values() ?? [])].flatMap((read) => chainsOf(table, read));
  return field.parts ? [] : chainsAlong(requirePath(table, field.kind === 'path' ? field.path : field.of.path));
}

function chainsAlong(route: Route): (readonly RelationModel[])[] {
  const { place } = route.column;
  return place.kind === 'derived'
    ? place.parts.flatMap((part) => chainsAlong(routeToPart(route, part)))
    : [route.relations];
}

/** Whether reading it gives a row for each of several related rows. */
export function crossesMany(route: Route): boolean {
  return chainsAlong(route).some((chain) => chain.some(({ isMany }) => isMany));
}

/** The way to a part of the derived value at the end of `route`. */
export function routeToPart(route: Pick<Route, 'relations'>, { via, table, path }: Part): ResolvedPath {
  const inner = requirePath(table, path);
  return { ...inner, relations: [...route.relations, ...(via ? [via] : []), ...inner.relations] };
}
