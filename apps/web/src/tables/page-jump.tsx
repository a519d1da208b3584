import type { ReactNode } from 'react';
import { useLanguage } from '../appearance/language.ts';

/** Reaches any of a long table's pages in one step. */
export function PageJump({ pageCount, onJump }: { pageCount: number | null; onJump(page: number): void }): ReactNode {
  const { translate } = useLanguage();
  return (
    <form className="page-jump" action={(form) => onJump(Number(form.get('page')))}>
      <input
        name="page"
        type="number"
        min={1}
        max={pageCount ?? undefined}
        required
        aria-label={translate('Go to page')}
        placeholder={translate('Go to…')}
      />
    </form>
  );
}
