import { it } from 'vitest';
import { sql } from './fragment.ts';

it('text is no fragment', () => {
  // @ts-expect-error text needs a dialect's literal
  sql`select ${'typed by a person'}`;
  // @ts-expect-error nor does a look-alike pass
  sql`select ${{ id: 'x', text: 'x', pieces: [] }}`;
});
