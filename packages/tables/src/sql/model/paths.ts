import { DefinitionError } from '../../errors/definition-error.ts';
import type { Field, FieldInfo, PathField } from '../../query/field.ts';
import { pathField } from '../../query/field.ts';
import type { ColumnModel } from './column.ts';
import type { Member, RelationModel, TableModel } from './model.ts';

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
  if (!found) throw new DefinitionError(`${table.label} stores nothing at "${path}".`);
  return found;
}

export function describePath(table: TableModel, path: string): FieldInfo | undefined {
  return resolvePath(table, path)?.info ?? describeEmbedded(table, path);
}

/** The paths of the stored values that make up the primary key, through keys that are themselves relations. */
export function keyPaths(table: TableModel): string[] {
  return table.primary.flatMap((name) => {
    const member = table.members.get(name);
    return member?.kind === 'relation' ? keyPaths(member.target()).map((path) => `${name}.${path}`) : [name];
  });
}

export function keyFields(table: TableModel): PathField[] {
  return keyPaths(table).map((path) => pathField(path, requirePath(table, path).info));
}

/** The relations that a field reads through. */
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

/** The member that each step names, or `undefined` if one names none. */
function membersAlong(table: TableModel, path: string): Member[] | undefined {
  const passed: Member[] = [];
  let members: TableModel['members'] | undefined = table.members;
  for (const step of path.split('.')) {
    const member: Member | undefined = members?.get(step);
    if (!member) return undefined;
    passed.push(member);
    if (member.kind === 'column') members = undefined;
    else members = member.kind === 'relation' ? member.target().members : member.members;
  }
  return passed;
}

function follow(table: TableModel, path: string): ResolvedPath | undefined {
  const passed = membersAlong(table, path) ?? [];
  const last = passed.at(-1);
  if (last?.kind === 'relation') return atRelation(table, path, last.target());
  if (last?.kind !== 'column') return undefined;
  const relations = passed.filter((member) => member.kind === 'relation');
  const many = last.info.many || relations.some(({ isMany }) => isMany);
  const nullable = last.info.nullable || relations.some(({ isNullable }) => isNullable);
  return { relations, column: last, info: { ...last.info, many, nullable } };
}

function atRelation(table: TableModel, path: string, target: TableModel): ResolvedPath | undefined {
  const key = keyPaths(target);
  const first = follow(table, `${path}.${key[0]}`);
  const label = ['name', 'title', 'label'].find((name) => !target.members.get(name)?.isHidden && follow(target, name));
  return first && { ...first, info: { ...first.info, relation: { key, label } } };
}

/** Describes a path that ends at one embedded value. Members that the ORM hides are no part of it. */
function describeEmbedded(table: TableModel, path: string): FieldInfo | undefined {
  const passed = membersAlong(table, path) ?? [];
  const last = passed.at(-1);
  if (last?.kind !== 'embedded' || passed.some((member) => member.kind === 'relation' && member.isMany))
    return undefined;
  const parts = [...last.members]
    .filter(([name, { isHidden }]) => !isHidden && describePath(table, `${path}.${name}`))
    .map(([name]) => name);
  const nullable = passed.some((member) => member.kind !== 'column' && member.isNullable);
  return { type: 'other', many: false, nullable, parts };
}
