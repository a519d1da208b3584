import { type RawQueryFragment, raw } from '@mikro-orm/core';
import type { Sql } from '../../sql/fragment.ts';

/**
 * A statement as the ORM takes it. Its values are parameters, which the ORM's log leaves out. They are literals already,
 * and the ORM fills them in, so no database's limit on variables applies.
 */
export function ormStatement(statement: Sql): { text: string; params: RawQueryFragment[] } {
  const { pieces } = statement;
  // Without parameters, the ORM does not look for placeholders.
  if (pieces.length === 1) return { text: pieces.join(''), params: [] };
  const params: RawQueryFragment[] = [];
  let [text, pending] = ['', ''];
  for (const [index, piece] of pieces.entries()) {
    // The ORM would take a `?` for a placeholder, a backslash for its escape, and two placeholders in a row for one.
    if (index % 2 === 1 || piece === '' || piece.includes('?') || piece.endsWith('\\')) pending += piece;
    else {
      if (pending) params.push(raw(pending));
      text += pending ? `?${piece}` : piece;
      pending = '';
    }
  }
  return pending ? { text: `${text}?`, params: [...params, raw(pending)] } : { text, params };
}
