import type { Locale } from '../locale/use-locale.ts';
import type { CellProps } from '../overrides/override-types.ts';
import type { Registry } from '../provider/registry.ts';

/** All that drawing one cell depends on. */
export interface CellContext extends Locale {
  cell: CellProps;
  timeZone: string;
  registry: Registry;
}
