import type { ReactNode } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import type { PartProps } from '../../model/table-model.ts';
import type { PartRenderer } from './overridable.tsx';
import { Overridable } from './overridable.tsx';

const SKELETON_LINES = [1, 2, 3, 4, 5, 6];

/** What stands in for the rows when they failed, are loading or do not exist. */
export function GridState<Row extends Keyed>({
  table,
  renderEmpty,
}: PartProps<Row> & { renderEmpty?: PartRenderer<Row> }): ReactNode {
  const { messages } = useLocale();
  if (table.error) {
    return (
      <div className="rc-state" data-state="error" role="alert">
        <p>{messages.error}</p>
        {table.error.message && <small>{table.error.message}</small>}
        <button type="button" className="rc-button" data-variant="outline" onClick={table.refresh}>
          {messages.retry}
        </button>
      </div>
    );
  }
  if (table.status === 'loading') {
    return (
      <div className="rc-skeleton" aria-hidden="true">
        {SKELETON_LINES.map((line) => (
          <div key={line} />
        ))}
      </div>
    );
  }
  if (table.rows.length > 0) return null;
  return (
    <div className="rc-state" data-state="empty">
      <Overridable table={table} renderer={renderEmpty}>
        <p>{messages.empty}</p>
      </Overridable>
    </div>
  );
}
