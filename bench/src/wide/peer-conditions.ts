import type { Server } from '../servers.ts';
import type { Request } from './requests.ts';
import type { Column, Schema } from './schema.ts';

type Where = Record<string, unknown>;

/** `{ buyer: { name: value } }` for `buyer.name`. */
export function nested(path: string, value: unknown): Where {
  return path.split('.').reduceRight((inner, name) => ({ [name]: inner }), value) as Where;
}

export function wordsOf({ search }: Request): string[] {
  return Array.from(search?.matchAll(/"(.+?)"|\S+/g) ?? [], ([whole, phrase]) => phrase ?? whole);
}

export function scopeOf({ tenant }: Request): Where {
  return tenant ? { tenant } : {};
}

/**
 * The request in MikroORM's language, with the cheapest operator that gives the same rows on this data: the database's own
 * LIKE, its collation where that ignores case, and the exact value of a ticked option.
 */
export function conditionOf(schema: Schema, server: Server['name'], request: Request): Where {
  const searched = schema.columns.filter(({ isSearched }) => isSearched);
  const filters = schema.columns.flatMap((column) =>
    Object.entries(request.filters[column.id] ?? {}).map(([operator, value]) => test(server, column, operator, value)),
  );
  const search = wordsOf(request).map((word) => ({
    $or: searched.map((column) => test(server, column, 'contains', word)),
  }));
  return { $and: [scopeOf(request), ...filters, ...search] };
}

function test(server: Server['name'], column: Column, operator: string, value: unknown): Where {
  const at = (condition: unknown): Where => nested(column.property ?? column.id, condition);
  const values = [value].flat();
  if (column.kind === 'list') {
    const [list = '', member = ''] = column.id.split('.');
    const has = (kind: string, among: unknown[]): Where => ({ [list]: { [kind]: { [member]: { $in: among } } } });
    if (operator === 'all') return { $and: values.map((one) => has('$some', [one])) };
    return has(operator === 'in' ? '$some' : '$none', values);
  }
  if (operator === 'isNull') return at(value ? null : { $ne: null });
  if (operator.startsWith('not')) {
    const others = operator === 'notIn' ? at({ $nin: values }) : { $not: test(server, column, 'contains', value) };
    return column.isNullable ? { $or: [others, at(null)] } : others;
  }
  if (column.kind === 'day') {
    const start = (day: unknown, later = 0): Date => new Date(Date.parse(String(day)) + later * 86_400_000);
    return at({
      ...(operator !== 'lte' && { $gte: start(values[0]) }),
      ...(operator !== 'gte' && { $lt: start(values.at(-1), 1) }),
    });
  }
  if (operator === 'between') return at({ $gte: values[0], $lte: values[1] });
  if (column.kind !== 'text' || operator === 'in' || (operator === 'eq' && server === 'MariaDB'))
    return at({ [`$${operator}`]: value });
  const pattern = `${operator === 'contains' ? '%' : ''}${value}${operator === 'eq' ? '' : '%'}`;
  return at({ [server === 'PostgreSQL' ? '$ilike' : '$like']: pattern });
}
