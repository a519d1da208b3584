import type { ReactNode } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import { useRegistry } from '../../base/provider/registry.ts';
import type { CellProps } from '../../base/provider/renderer-types.ts';
import { drawDisplays } from './draw-displays.tsx';
import { drawKind } from './draw-kind.tsx';

/** A cell as the table's definition asks for it: by its displays or, without any, by its kind. */
export function CellContent({ cell, timeZone }: { cell: CellProps; timeZone: string }): ReactNode {
  const context = { ...useLocale(), registry: useRegistry(), cell, timeZone };
  return cell.displays.length > 0 ? drawDisplays(context) : drawKind(context);
}
