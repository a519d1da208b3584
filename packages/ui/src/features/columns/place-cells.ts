import type { CheckboxColumn, ColumnDescription } from '@rowcall/tables/protocol';
import type { CSSProperties } from 'react';
import type { ArrangedColumn, Side } from '../../model/columns/arrange-columns.ts';

/** What a column's header, cells and summary all tell the stylesheet. */
export type CellAttributes = Record<`data-${string}`, string | undefined> & { style?: CSSProperties };

/** The cells of every row, from the start to the end. */
export interface Cells {
  checkboxes: readonly { checkbox: CheckboxColumn; attributes: CellAttributes }[];
  expander: CellAttributes | undefined;
  columns: readonly { column: ColumnDescription; attributes: CellAttributes }[];
  actions: CellAttributes | undefined;
  title: string | undefined;
  count: number;
}

interface Controls {
  checkboxes: readonly CheckboxColumn[];
  hasDetails: boolean;
  hasActions: boolean;
  /** The groups' labels are among the leading controls, which then always stick. */
  isGrouped?: boolean;
  /** The name of the column that heads a row's card on a phone. */
  title: string | undefined;
}

/** Puts the columns between the row's controls. The leading controls stick once a column is pinned beside them. */
export function placeCells(columns: readonly ArrangedColumn[], controls: Controls): Cells {
  const { checkboxes, hasDetails, hasActions } = controls;
  const lead = checkboxes.length + Number(hasDetails);
  const leadSide = controls.isGrouped || columns[0]?.pinned === 'start' ? 'start' : undefined;
  const sides: (Side | undefined)[] = [
    ...Array.from({ length: lead }, () => leadSide),
    ...columns.map(({ pinned }) => pinned),
    ...(hasActions ? (['end'] as const) : []),
  ];
  const place = (position: number, width?: string): CellAttributes => {
    const side = sides[position];
    const variables = {
      ...(side && { '--rc-offset': `var(--rc-offset-${position})` }),
      ...(width && { '--rc-width': width }),
    };
    return {
      'data-pinned': side,
      'data-edge': side && sides[position + (side === 'start' ? 1 : -1)] !== side ? '' : undefined,
      'data-sized': width && '',
      style: side || width ? (variables as CSSProperties) : undefined,
    };
  };
  return {
    checkboxes: checkboxes.map((checkbox, index) => ({ checkbox, attributes: place(index) })),
    expander: hasDetails ? place(lead - 1) : undefined,
    columns: columns.map(({ column, width }, index) => ({
      column,
      attributes: {
        'data-column': column.name,
        'data-align': column.align,
        'data-wrap': column.wrap ? '' : undefined,
        'data-fit': column.fit ? '' : undefined,
        ...place(lead + index, width ? `var(--rc-width-${index})` : undefined),
      },
    })),
    actions: hasActions ? place(sides.length - 1) : undefined,
    title: controls.title,
    count: sides.length,
  };
}
