import { isPlainObject } from '../protocol/plain-object.ts';
import type { Dialect } from './dialect.ts';
import type { Sql } from './fragment.ts';
import { joinSql, nothing, sql, trusted } from './fragment.ts';

/** SQL in which `?` stands for a value and `??` for a name, and `\?` is a question mark. */
export interface SqlWithParameters {
  readonly sql: string;
  readonly params: readonly unknown[];
}

type Writer = Pick<Dialect, 'literal' | 'identifier'>;

/** Fills in the parameters with the dialect's own literals, which hold whatever the server's settings are. */
export function fillPlaceholders({ sql: text, params }: SqlWithParameters, writer: Writer): Sql {
  if (params.length === 0) return trusted(text);
  let next = 0;
  const parts = text.split(/(\\\?|\?\??)/).map((part) => {
    if (part === '?') return parameter(params[next++], writer);
    if (part === '??') return qualifiedName(params[next++], writer);
    return trusted(part === '\\?' ? '?' : part);
  });
  return joinSql(parts, nothing);
}

function parameter(value: unknown, writer: Writer): Sql {
  if (hasParameters(value)) return fillPlaceholders(value, writer);
  if (!Array.isArray(value)) return writer.literal(value);
  return joinSql(value.map((one) => (Array.isArray(one) ? sql`(${parameter(one, writer)})` : parameter(one, writer))));
}

function qualifiedName(name: unknown, writer: Writer): Sql {
  if (hasParameters(name)) return fillPlaceholders(name, writer);
  const steps = String(name).split('.');
  return joinSql(
    steps.map((step) => (step === '*' ? sql`*` : writer.identifier(step))),
    sql`.`,
  );
}

/** A plain object is data, even if it has these two fields: it may have come from a request. */
function hasParameters(value: unknown): value is SqlWithParameters {
  if (typeof value !== 'object' || value === null || isPlainObject(value)) return false;
  return 'sql' in value && typeof value.sql === 'string' && 'params' in value && Array.isArray(value.params);
}
