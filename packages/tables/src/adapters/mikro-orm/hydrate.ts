import { type EntityMetadata, type EntityProperty, ValidationError } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import { DefinitionError } from '../../errors/definition-error.ts';
import { isDecimal } from '../../query/decimal.ts';
import type { StorageZone } from '../../query/timestamps.ts';
import { ENDLESS, parseTimestamp } from '../../query/timestamps.ts';
import { NOT_FINITE } from '../../sql/codecs/number-codecs.ts';
import type { StoredRow } from '../../sql/dialect.ts';
import { schemaOf } from './catalogue.ts';

/** The entity of a row whose columns the ORM has mapped to properties. */
export function hydrate(em: SqlEntityManager, meta: EntityMetadata, row: StoredRow, zone: StorageZone): object {
  const data: Record<string, unknown> = {};
  for (const name in row) if (!/^rowcall_[ks]\d+$/.test(name)) data[name] = row[name];
  for (const property of meta.props) {
    const value = data[property.name];
    if (value !== undefined && value !== null && !property.customType && !property.targetMeta)
      data[property.name] = asDeclared(property, value, zone);
  }
  try {
    return em.map(meta.class, data, { mapped: true, schema: schemaOf(em, meta) });
  } catch (cause) {
    if (!(cause instanceof ValidationError)) throw cause;
    throw new DefinitionError(
      `MikroORM does not take a row for a ${meta.className}. Correct the row or the entity's types, or name what each callback "reads".`,
      { cause },
    );
  }
}

/** The ORM refuses a whole entity for one value of another type, so such a value becomes what its cell is. */
function asDeclared({ runtimeType }: EntityProperty, value: unknown, zone: StorageZone): unknown {
  if (runtimeType === 'Date' && !(value instanceof Date)) return oddInstant(String(value), zone);
  if (runtimeType === 'string' && typeof value === 'number') return String(value);
  if (runtimeType !== 'number' || typeof value !== 'string') return value;
  return isDecimal(value.trim()) || NOT_FINITE.test(value) ? Number(value) : null;
}

function oddInstant(given: string, zone: StorageZone): Date | null {
  // The ORM has put its zone after any text.
  const text = given.endsWith(zone) ? given.slice(0, -zone.length) : given;
  if (/^(-?infinity|0000-00-00.*)$/i.test(text)) return new Date(/^i/i.test(text) ? ENDLESS : -ENDLESS);
  const milliseconds = isDecimal(text) ? Number(text) : parseTimestamp(text, zone)?.milliseconds;
  return milliseconds === undefined ? null : new Date(milliseconds);
}
