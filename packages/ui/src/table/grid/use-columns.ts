import type { AnyRow } from '@rowcall/tables/protocol';
import { type CSSProperties, useState } from 'react';
import type { Resizing } from '../../features/columns/column-resizer.tsx';
import { type ArrangedColumn, arrangeColumns, type ColumnChoice } from '../../model/columns/arrange-columns.ts';
import { withEntry } from '../../model/columns/change-layout.ts';
import type { DrawableTable } from '../../model/table-model.ts';

interface Columns {
  columns: readonly ArrangedColumn[];
  /** For the `<table>`. Cells read their widths from it, so that a drag draws no row again. */
  widths: CSSProperties;
  resizing: Resizing;
}

/** The columns on show, with the width that a gesture is trying out. */
export function useColumns(table: DrawableTable<AnyRow>, choice: ColumnChoice): Columns {
  const [draft, setDraft] = useState<{ name: string; width: number | undefined }>();
  const columns = arrangeColumns(table, choice)
    .filter(({ visible }) => visible)
    .map((one) => (one.column.name === draft?.name ? { ...one, width: draft.width ?? one.width } : one));
  return {
    columns,
    widths: Object.fromEntries(
      columns.flatMap(({ width }, index) => (width ? [[`--rc-width-${index}`, `${width}px`]] : [])),
    ),
    resizing: {
      preview: (name, width) => setDraft({ name, width }),
      commit: (name, width) => table.setLayout(withEntry(table.layout, 'widths', name, width)),
    },
  };
}
