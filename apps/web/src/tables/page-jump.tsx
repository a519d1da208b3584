import type { ReactNode } from 'react';

/** Reaches any of a long table's pages in one step. */
export function PageJump({ pageCount, onJump }: { pageCount: number | null; onJump(page: number): void }): ReactNode {
  return (
    <form className="page-jump" action={(form) => onJump(Number(form.get('page')))}>
      <input
        name="page"
        type="number"
        min={1}
        max={pageCount ?? undefined}
        required
        aria-label="Go to page"
        placeholder="Go to…"
      />
    </form>
  );
}
