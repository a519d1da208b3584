export { FilterBuilder } from './builder/filter-builder.tsx';
export { FilterList, FilterPopover } from './controls/filter-popover.tsx';
