import { type EntityProperty, raw, wrap } from '@mikro-orm/core';
import type { Assignment } from '../../sql/executor.ts';
import { ormStatement } from './orm-statement.ts';

/** Sets a property as the app's own code would. It gives whether the entity still has that value. */
export function assignProperty(
  entity: object,
  path: string,
  { value: given, literal, needsLiteral }: Assignment,
): () => boolean {
  const [name = '', ...rest] = path.split('.');
  const wrapped = wrap(entity, true);
  const property = wrapped.__meta.properties[name as never] as EntityProperty;
  const values = entity as Record<string, unknown>;
  const value = rest.length === 0 ? asDeclared(property, given) : given;
  // The ORM compares decimals as rounded numbers, and would not write one that differs beyond those.
  const looksUnchanged =
    value !== null &&
    values[name] !== null &&
    property.customType?.compareValues?.(values[name] as never, value as never);
  const written = rest.length === 0 && (needsLiteral || looksUnchanged) ? literal?.() : undefined;
  if (written) {
    const { text, params } = ormStatement(written);
    values[name] = raw(text, params);
    return () => true;
  }
  if (property.kind === 'scalar' && !property.ref && rest.length === 0) values[name] = value;
  else {
    const nested = rest.reduceRight((inner, step) => ({ [step]: inner }), value);
    wrapped.assign({ [name]: nested } as never, { mergeObjectProperties: true, mergeEmbeddedProperties: true });
  }
  const read = (): unknown =>
    [name, ...rest].reduce((holder: unknown, step) => (holder as typeof values | null)?.[step], entity);
  const held = read();
  // A setter may have changed a plain value on purpose. Of a relation, the entity holds a reference.
  const isAsGiven = held === value || property.kind !== 'scalar' || Boolean(property.ref);
  return () => isAsGiven && read() === held;
}

function asDeclared({ runtimeType, customType, kind }: EntityProperty, value: unknown): unknown {
  if (value === null || customType || kind !== 'scalar') return value;
  if (runtimeType === 'number' && typeof value !== 'number') return Number(value);
  return runtimeType === 'string' && typeof value !== 'string' && typeof value !== 'object' ? String(value) : value;
}
