import { formatDecimal } from '../../query/decimal.ts';
import type { Capacity } from '../../query/writing.ts';
import type { ColumnModel, Declared } from './column.ts';
import type { TableModel } from './model.ts';
import { firstMember } from './paths.ts';
import type { StoredType } from './stored-type.ts';

const integerBits: readonly (readonly [RegExp, number])[] = [
  [/^tinyint/, 8],
  [/^(smallint|int2|smallserial)/, 16],
  [/^mediumint/, 24],
  [/^(int|integer|int4|serial)\b/, 32],
  [/^(bigint|int8|bigserial)/, 64],
];

/** What can be written at a path, or why nothing can. Without `enforcesLengths`, every integer has 64 bits. */
export function capacityOf(table: TableModel, path: string, enforcesLengths: boolean): Capacity | string {
  const { member, rest } = firstMember(table, path);
  if (table.view) return 'it is in a view';
  if (table.primary.includes(path)) return 'it is a part of the key of its row';
  if (member?.kind === 'relation' && !rest)
    return member.holdsForeignKey && member.declared
      ? { nullable: member.declared.isNullable }
      : 'the other table holds the relation';
  if (member?.kind !== 'column') return 'it is a value of another row';
  if (!member.declared) return 'the database or the ORM works it out';
  // A document says nothing of what is in it.
  return rest ? { nullable: true } : columnCapacity(member, member.declared, enforcesLengths);
}

function columnCapacity(
  { stored, info, numbersAs, conversion }: ColumnModel,
  declared: Declared,
  enforcesLengths: boolean,
): Capacity {
  const plain = { nullable: declared.isNullable && stored?.origin?.isNullable !== false, numbersAs };
  // The limits of what is stored are not those of a custom type's values.
  if (!stored || (conversion && !conversion.behaviour.isSame)) return plain;
  const { family, name } = stored;
  if (family === 'text') {
    const length = Math.min(stored.length ?? Number.POSITIVE_INFINITY, declared.length ?? Number.POSITIVE_INFINITY);
    return Number.isFinite(length)
      ? { ...plain, length, isLongText: /text/.test(name) && length > 255 }
      : { ...plain, isLongText: declared.isLongText };
  }
  if (family === 'integer' || family === 'bigint')
    return { ...plain, scale: 0, range: integerRange(stored, enforcesLengths) };
  if (family === 'dateTime' || family === 'time') return { ...plain, scale: stored.scale ?? stored.length };
  if (family !== 'decimal') return plain;
  // The ORM gives the scale 0 to a property that states none.
  const scale = stored.scale ?? (info.scale || undefined);
  const precision = Number(/\((\d+)/.exec(name)?.[1] ?? (enforcesLengths ? undefined : declared.precision));
  if (scale === undefined || Number.isNaN(precision)) return { ...plain, scale };
  const most = formatDecimal(10n ** BigInt(precision) - 1n, scale);
  return { ...plain, scale, range: [name.includes('unsigned') ? '0' : `-${most}`, most] };
}

function integerRange({ name }: StoredType, hasSizes: boolean): Capacity['range'] {
  const bits = hasSizes ? integerBits.find(([pattern]) => pattern.test(name))?.[1] : 64;
  if (bits === undefined) return undefined;
  const size = 2n ** BigInt(bits);
  return hasSizes && name.includes('unsigned')
    ? ['0', String(size - 1n)]
    : [String(-size / 2n), String(size / 2n - 1n)];
}
