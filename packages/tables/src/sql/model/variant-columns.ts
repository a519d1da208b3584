import { DefinitionError } from '../../errors/definition-error.ts';
import type { FieldInfo } from '../../query/field.ts';
import type { Sql } from '../fragment.ts';
import { joinSql, sql } from '../fragment.ts';
import type { ColumnModel } from './column.ts';
import { derivedColumn } from './derived-columns.ts';
import type { Part, PartValue } from './model.ts';
import type { DerivingFunctions } from './sql-functions.ts';

/** One of the tables that a polymorphic relation leads to. For any row, all variants but one read as NULL. */
export interface Variant {
  /** As it is stored beside the foreign key. */
  readonly name: string;
  readonly key: readonly Part[];
  readonly label: Part | undefined;
}

interface VariantValues {
  readonly name: Sql;
  readonly key: readonly PartValue[];
  readonly label: PartValue | undefined;
}

/** A text that `write` makes of the variant whose row is there. */
function variantText(
  variants: readonly Variant[],
  write: (variant: VariantValues, dialect: DerivingFunctions) => Sql,
  info?: Partial<FieldInfo>,
): ColumnModel {
  const parts = variants.flatMap(({ key, label }) => (label ? [...key, label] : key));
  return derivedColumn(
    { type: 'text', ...info },
    {
      parts,
      write(values, dialect) {
        const valueAt = (part: Part): PartValue => values[parts.indexOf(part)] as PartValue;
        const cases = variants.map(({ name, key, label }) => {
          const text = write(
            { name: dialect.literal(name), key: key.map(valueAt), label: label && valueAt(label) },
            dialect,
          );
          return sql`when ${valueAt(key[0] as Part).stored} is not null then ${text}`;
        });
        return sql`case ${joinSql(cases, sql` `)} end`;
      },
    },
  );
}

function prefixedKey({ name, key }: VariantValues): Sql {
  return sql`concat_ws(':', ${name}, ${joinSql(key.map(({ text }) => text()))})`;
}

export function typeOfVariant(variants: readonly Variant[]): ColumnModel {
  return variantText(variants, ({ name }) => name, { values: variants.map(({ name }) => name) });
}

/** `invoice:7`, since rows of two tables may have the same key. */
export function keyOfVariant(variants: readonly Variant[]): ColumnModel {
  return variantText(variants, prefixedKey);
}

export function labelOfVariant(variants: readonly Variant[]): ColumnModel {
  return variantText(variants, (variant) =>
    variant.label ? sql`coalesce(${variant.label.text()}, ${prefixedKey(variant)})` : prefixedKey(variant),
  );
}

interface Found {
  readonly part: Part;
  readonly route: { readonly column: ColumnModel; readonly info: FieldInfo };
}

/** What `path` leads to in the variants that have it. One codec reads it, so they must store it alike. */
export function valueOfVariant(path: string, found: readonly Found[]): ColumnModel {
  const [first, ...others] = found as [Found, ...Found[]];
  const { column, info } = first.route;
  const odd = others.find(({ route }) => storedForm(route) !== storedForm(first.route));
  if (odd) {
    throw new DefinitionError(
      `${first.part.table.label} and ${odd.part.table.label} store "${path}" in different ways, so it has no one type. ` +
        'Read it in a computed column, and load the relation with .populate().',
    );
  }
  const infos = found.map(({ route }) => route.info);
  const values = infos.every((one) => one.values) ? [...new Set(infos.flatMap((one) => one.values ?? []))] : undefined;
  const scale = infos.every((one) => one.scale !== undefined)
    ? Math.max(...infos.map((one) => one.scale ?? 0))
    : undefined;
  const merged = { ...info, values, scale, nullable: true };
  const parts = found.map(({ part }) => part);
  const either = (all: readonly Sql[]): Sql => (all.length > 1 ? sql`coalesce(${joinSql(all)})` : joinSql(all));
  if (isPlainText(first.route)) {
    return derivedColumn({ ...merged, storage: {} }, { parts, write: (all) => either(all.map(({ text }) => text())) });
  }
  const elements = column.place.kind === 'derived' ? column.place.elements : undefined;
  const write = (all: readonly PartValue[]): Sql => either(all.map((one) => one.stored));
  // What is known of the contents of one table's column says nothing of the others'.
  const stored = column.stored && { ...column.stored, scale: scale ?? column.stored.scale, origin: undefined };
  return { ...column, stored, info: merged, place: { kind: 'derived', parts, write, elements } };
}

/** Text of any length, and enums of any name, are all read as text. */
function isPlainText({ column, info }: Found['route']): boolean {
  return info.type === 'text' && !column.list && !column.conversion?.decode && !info.storage?.holds;
}

function storedForm(route: Found['route']): string {
  const { column, info } = route;
  const isSized = isPlainText(route) || info.type === 'integer' || info.type === 'decimal';
  const family = isPlainText(route) ? 'text' : column.stored?.family;
  const declared = isSized ? family : column.declaredType.replace(/\(.*\)/, '');
  const related = info.relation && JSON.stringify(info.relation);
  return [info.type, info.many, declared, Boolean(column.conversion?.decode), column.list?.isJson, related].join();
}
