import { createHash } from 'node:crypto';
import { badRequest } from '../errors/bad-request.ts';
import { fieldId } from '../query/field.ts';
import type { Order, Position } from '../query/query.ts';

export interface Cursor {
  readonly direction: 'next' | 'previous';
  readonly position: Position;
}

const MAX_LENGTH = 200_000;

/**
 * Ties a cursor to its table and order, and shows up accidents. It is no secret, so that any process can read any
 * cursor; a forged one can only choose a place among the caller's own rows.
 */
function checksum(table: string, order: readonly Order[], payload: string): string {
  const keys = order.map(({ field, desc }) => [fieldId(field), desc]);
  return createHash('sha256')
    .update(JSON.stringify([table, keys, payload]))
    .digest('base64url')
    .slice(0, 11);
}

/** `1.<payload>.<checksum>`, where 1 is the format's version. */
export function encodeCursor(table: string, order: readonly Order[], { direction, position }: Cursor): string {
  const json = JSON.stringify([direction === 'next' ? 1 : -1, ...position], (_, value) =>
    typeof value === 'bigint' ? `${value}` : value,
  );
  const payload = Buffer.from(json).toString('base64url');
  return `1.${payload}.${checksum(table, order, payload)}`;
}

export function decodeCursor(table: string, order: readonly Order[], cursor: unknown): Cursor {
  if (typeof cursor === 'string' && cursor.length > MAX_LENGTH) {
    throw badRequest('cursor', `it has more than ${MAX_LENGTH} characters. Give a page instead.`);
  }
  const [, payload, sum] = (typeof cursor === 'string' && /^1\.([\w-]+)\.([\w-]+)$/.exec(cursor)) || [];
  const [sign, ...position] = payload && sum === checksum(table, order, payload) ? parse(payload) : [];
  const isPlace =
    position.length === order.length && position.every((value) => value === null || typeof value !== 'object');
  if (!isPlace || (sign !== 1 && sign !== -1)) {
    throw badRequest('cursor', 'it belongs to another table or sort, or was altered.');
  }
  return { direction: sign === 1 ? 'next' : 'previous', position: position as Position };
}

function parse(payload: string): unknown[] {
  try {
    return [...JSON.parse(Buffer.from(payload, 'base64url').toString())];
  } catch {
    return [];
  }
}
