import { DefinitionError } from '../../errors/definition-error.ts';
import { derivedPath, joinPaths, listInText, splitPath } from '../../query/derived-path.ts';
import type { Field, FieldInfo, PathField } from '../../query/field.ts';
import { pathField } from '../../query/field.ts';
import { labelCandidates } from '../../query/option-label.ts';
import type { ColumnModel } from './column.ts';
import { concatenation, spellingOf } from './derived-columns.ts';
import { jsonKeys, jsonValue } from './json-columns.ts';
import type { Member, Part, PolymorphicModel, RelationModel, TableModel } from './model.ts';
import { keyOfVariant, labelOfVariant, typeOfVariant, valueOfVariant } from './variant-columns.ts';

/** The way to a stored value. */
export interface Route {
  /** The relations that it crosses, in order. */
  readonly relations: readonly RelationModel[];
  /** A path that names a relation ends at the related table's key. */
  readonly column: ColumnModel;
}

export interface ResolvedPath extends Route {
  readonly info: FieldInfo;
}

const resolved = new WeakMap<TableModel, Map<string, ResolvedPath>>();

export function resolvePath(table: TableModel, path: string): ResolvedPath | undefined {
  const known = resolved.get(table)?.get(path);
  if (known) return known;
  const found = follow(table, path);
  if (found) resolved.set(table, (resolved.get(table) ?? new Map()).set(path, found));
  return found;
}

export function requirePath(table: TableModel, path: string): ResolvedPath {
  const found = resolvePath(table, path);
  if (!found) throw new DefinitionError(`${table.label} stores nothing at "${splitPath(path).written}".`);
  return found;
}

export function describePath(table: TableModel, path: string): FieldInfo | undefined {
  return resolvePath(table, path)?.info ?? describeEmbedded(table, path);
}

/** The paths of the stored values that make up the primary key, through keys that are themselves relations. */
export function keyPaths(table: TableModel): string[] {
  return table.primary.flatMap((name) => {
    const member = table.members.get(name);
    if (member?.kind === 'polymorphic') {
      throw new DefinitionError(
        `The key of ${table.label} holds the polymorphic relation "${name}". Give it a key of its own.`,
      );
    }
    return member?.kind === 'relation' ? keyPaths(member.target()).map((path) => `${name}.${path}`) : [name];
  });
}

export function keyFields(table: TableModel): PathField[] {
  return keyPaths(table).map((path) => pathField(path, requirePath(table, path).info));
}

/** The relations that a field reads through, one after another. */
export function relationsOf(table: TableModel, field: Field): readonly RelationModel[] {
  if (field.kind === 'sql' || field.parts) return [];
  return requirePath(table, field.kind === 'path' ? field.path : field.of.path).relations;
}

/** The column whose kind of values the field has, if any. */
export function columnOf(table: TableModel, field: Field): ColumnModel | undefined {
  if (field.kind === 'path') return requirePath(table, field.path).column;
  if (field.kind === 'sql' || field.aggregate === 'count' || field.aggregate === 'avg') return undefined;
  return columnOf(table, field.of);
}

/** Whether each step names a member, whether or not its relations can be joined. */
export function hasMembers(table: TableModel, path: string): boolean {
  const { member, rest } = firstMember(table, path);
  if (!member || !rest) return member !== undefined;
  if (member.kind === 'relation') return hasMembers(member.target(), rest);
  return member.kind === 'polymorphic' && [...member.variants.values()].every((to) => hasMembers(to.target(), rest));
}

/** The member that a path names within the table's own row, and what the path says beyond it. */
export function firstMember(table: TableModel, path: string): { member?: Member; head: string; rest: string } {
  const steps = path.split('.');
  let member = table.members.get(steps[0] as string);
  let taken = 1;
  while (member?.kind === 'embedded' && taken < steps.length) member = member.members.get(steps[taken++] as string);
  const isComplete = taken === steps.length || steps[taken] !== '';
  return {
    member: isComplete ? member : undefined,
    head: steps.slice(0, taken).join('.'),
    rest: steps.slice(taken).join('.'),
  };
}

function follow(table: TableModel, path: string): ResolvedPath | undefined {
  const { written, derivation } = splitPath(path);
  if (derivation?.kind === 'spelling') return own(spellingOf({ table, path: written }));
  if (derivation?.kind === 'concat' && !written) {
    const parts = derivation.parts.filter((part) => resolvePath(table, part)).map((part) => ({ table, path: part }));
    for (const { path: part } of parts) if (requirePath(table, part).info.many) throw listInText(part);
    return parts.length > 0 ? own(concatenation(parts, derivation.separator)) : undefined;
  }
  const { member, head, rest } = firstMember(table, written);
  const onward = derivation ? derivedPath(rest, derivation) : rest;
  if (member?.kind === 'relation') {
    member.link();
    return onward ? through(member, resolvePath(member.target(), onward)) : atRelation(member);
  }
  if (member?.kind === 'polymorphic') return throughVariants(member, onward);
  if (member?.kind !== 'column') return undefined;
  if (!onward) return own(member);
  if (!('isDocument' in member) || derivation?.kind === 'concat') return undefined;
  return own(jsonValue({ table, path: head, isEmbedded: member.place.kind === 'json' }, jsonKeys(rest), derivation));
}

function own(column: ColumnModel): ResolvedPath {
  return { relations: [], column, info: column.info };
}

function through(relation: RelationModel, inner: ResolvedPath | undefined): ResolvedPath | undefined {
  if (!inner) return undefined;
  const { many, nullable } = inner.info;
  return {
    relations: [relation, ...inner.relations],
    column: inner.column,
    info: { ...inner.info, many: many || relation.isMany, nullable: nullable || relation.isNullable },
  };
}

function atRelation(relation: RelationModel): ResolvedPath | undefined {
  const target = relation.target();
  // A link table may have no key. Its rows can still be counted, by the foreign key that leads to them.
  const key =
    target.primary.length > 0 || !relation.isMany ? keyPaths(target) : namesOf(target, relation.link().targetColumns);
  const first = through(relation, resolvePath(target, key[0] ?? ''));
  return first && { ...first, info: { ...first.info, relation: { key, label: labelOf(target) } } };
}

function namesOf({ namedValues }: TableModel, columns: readonly string[]): string[] {
  return [...namedValues].flatMap(([name, place]) =>
    place.kind === 'column' && columns.includes(place.column) ? name : [],
  );
}

function labelOf(table: TableModel): string | undefined {
  return labelCandidates([...table.members.keys()]).find(
    (name) => !table.members.get(name)?.isHidden && resolvePath(table, name),
  );
}

/** A path goes on in each variant that has it. `_type`, `_key` and `_label` are the relation's own. */
function throughVariants(member: PolymorphicModel, rest: string): ResolvedPath | undefined {
  const variants = [...member.variants].map(([name, via]) => {
    via.link();
    const table = via.target();
    const partAt = (path: string): Part => ({ via, table, path });
    const label = labelOf(table);
    return { name, partAt, key: keyPaths(table).map(partAt), label: label === undefined ? undefined : partAt(label) };
  });
  const column = (): ColumnModel | undefined => {
    if (rest === '_type') return typeOfVariant(variants);
    if (rest === '_label') return labelOfVariant(variants);
    if (rest === '' || rest === '_key') return keyOfVariant(variants);
    const found = variants.flatMap(({ partAt }) => {
      const part = partAt(rest);
      const route = resolvePath(part.table, rest);
      return route ? [{ part, route }] : [];
    });
    return found.length > 0 ? valueOfVariant(joinPaths(member.name, splitPath(rest).written), found) : undefined;
  };
  const found = column();
  if (!found) return undefined;
  const relation = { key: ['_key'], label: '_label' };
  const polymorphic = { labels: variants.flatMap(({ label }) => label?.path ?? []) };
  const route = rest ? own(found) : { ...own(found), info: { ...found.info, relation, polymorphic } };
  return member.through ? through(member.through, route) : route;
}

/** Describes a path that ends at one embedded value. Members that the ORM hides are no part of it. */
function describeEmbedded(table: TableModel, path: string): FieldInfo | undefined {
  const { member, head, rest } = firstMember(table, path);
  if (member?.kind === 'relation' && !member.isMany && rest) {
    const inner = describeEmbedded(member.target(), rest);
    return inner && { ...inner, nullable: inner.nullable || member.isNullable };
  }
  if (member?.kind !== 'embedded') return undefined;
  const parts = [...member.members]
    .filter(([name, { isHidden }]) => !isHidden && describePath(table, `${path}.${name}`))
    .map(([name]) => name);
  const outer = head.split('.').slice(0, -1).join('.');
  return { type: 'other', many: false, nullable: member.isNullable || isInNullable(table, outer), parts };
}

function isInNullable(table: TableModel, path: string): boolean {
  const { member } = firstMember(table, path);
  if (member?.kind !== 'embedded') return false;
  return member.isNullable || isInNullable(table, path.split('.').slice(0, -1).join('.'));
}
