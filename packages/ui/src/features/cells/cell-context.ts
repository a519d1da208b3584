import type { Locale } from '../../base/locale/use-locale.ts';
import type { Registry } from '../../base/provider/registry.ts';
import type { CellProps } from '../../base/provider/renderer-types.ts';

/** All that drawing one cell depends on. */
export interface CellContext extends Locale {
  cell: CellProps;
  timeZone: string;
  registry: Registry;
}
