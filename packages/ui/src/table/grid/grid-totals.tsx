import type { AnyRow, ColumnDescription, Display, Scalar, Summary, TableTotals } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import { useClassName } from '../../base/provider/class-names.ts';
import { lookUp } from '../../base/values/look-up.ts';
import { CellContent } from '../../features/cells/cell-content.tsx';
import type { Cells } from '../../features/columns/place-cells.ts';
import type { PartProps } from '../../model/table-model.ts';

interface GridTotalsProps extends PartProps<AnyRow> {
  cells: Cells;
  timeZone: string;
  position: number | undefined;
}

/** Each column's summaries over all the matching rows. The names hold their place while the figures load. */
export function GridTotals({ table, cells, timeZone, position }: GridTotalsProps): ReactNode {
  const { translate } = useLocale();
  const className = useClassName();
  return (
    <tfoot className={className('totals')}>
      <tr aria-rowindex={position}>
        {cells.checkboxes.map(({ checkbox, attributes }) => (
          <td key={checkbox.parameter} className="rc-select" {...attributes} />
        ))}
        {cells.expander && <td className="rc-expander" {...cells.expander} />}
        {cells.columns.map(({ column, attributes }) => (
          <td
            key={column.name}
            data-kind={column.summaries.length > 0 ? 'number' : undefined}
            data-label={translate(column.label)}
            {...attributes}
          >
            <Summaries column={column} figures={table.totals?.summaries} timeZone={timeZone} />
          </td>
        ))}
        {cells.actions && <td className="rc-row-actions" {...cells.actions} />}
      </tr>
    </tfoot>
  );
}

interface SummariesProps {
  column: ColumnDescription;
  figures: TableTotals['summaries'] | undefined;
  timeZone: string;
}

/** One column's summaries, each with its name. */
export function Summaries({ column, figures, timeZone }: SummariesProps): ReactNode {
  const { messages, formats } = useLocale();
  const draw = (summary: Summary): ReactNode => {
    const figure = lookUp(figures, column.name)?.[summary];
    if (figure === undefined) return null;
    if (summary === 'count') return formats.number(Number(figure));
    const value = summary === 'avg' ? rounded(figure) : figure;
    const { name } = column;
    const displays = column.displays.filter(isFormat).slice(0, 1);
    const cell = { row: { _key: summary, [name]: value }, rowIndex: -1, name, value, column, displays };
    return <CellContent cell={cell} timeZone={timeZone} />;
  };
  return column.summaries.map((summary) => (
    <div key={summary} data-summary={summary}>
      <small>{messages.summaryName(summary)}</small> {draw(summary)}
    </div>
  ));
}

/** Links, badges and whatever else depends on one row say nothing about a summary. */
function isFormat(display: Display): boolean {
  if (display.value) return false;
  return display.type === 'money'
    ? typeof display.currency === 'string'
    : display.type === 'number' || display.type === 'date';
}

/** A database gives an average many more digits than its values have. */
function rounded(average: Scalar | null): Scalar | null {
  if (typeof average !== 'number' && typeof average !== 'string') return average;
  // The seconds of a duration. Beside a greater unit they are cut to whole ones, which cannot make 60.
  if (typeof average === 'string' && average.includes('P'))
    return average.replace(/\d+\.\d+(?=S)/, (seconds) =>
      String(/[YMDH]/.test(average) ? Math.trunc(Number(seconds)) : rounded(seconds)),
    );
  const value = Number(average);
  if (!Number.isFinite(value)) return average;
  return Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2));
}
