import type { AnyRow } from '@rowcall/tables/protocol';
import type { CSSProperties } from 'react';
import { useState } from 'react';
import type { Resizing } from '../../features/columns/column-resizer.tsx';
import type { ListedColumn } from '../../features/columns/listed-columns.ts';
import { listedColumns } from '../../features/columns/listed-columns.ts';
import type { ColumnChoice } from '../../model/columns/arrange-columns.ts';
import type { DrawableTable } from '../../model/table-model.ts';
import { instanceOf } from '../../model/table-model.ts';

interface Columns {
  columns: readonly ListedColumn[];
  /** For the `<table>`. Cells read their widths from it, so that a drag draws no row again. */
  widths: CSSProperties;
  resizing: Resizing;
}

/** The columns on show, with the width that a gesture is trying out. */
export function useColumns(table: DrawableTable<AnyRow>, choice: ColumnChoice): Columns {
  const [draft, setDraft] = useState<{ id: string; width: number | undefined }>();
  const instance = instanceOf(table);
  const columns = listedColumns(table, choice)
    .filter(({ visible }) => visible)
    .map((one) => (one.column.id === draft?.id ? { ...one, width: draft.width ?? one.width } : one));
  return {
    columns,
    widths: Object.fromEntries(
      columns.flatMap(({ width }, index) => (width ? [[`--rc-width-${index}`, `${width}px`]] : [])),
    ),
    resizing: {
      preview: (id, width) => setDraft({ id, width }),
      commit(id, width) {
        if (width === undefined) instance.getColumn(id)?.resetSize();
        else instance.setColumnSizing((sizes) => ({ ...sizes, [id]: width }));
      },
    },
  };
}
