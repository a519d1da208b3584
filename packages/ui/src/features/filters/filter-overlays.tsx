export { FilterBuilder } from './builder/filter-builder.tsx';
export { TypedAhead } from './controls/filter-dropdown.tsx';
export { FilterList } from './controls/filter-list.tsx';
export { FilterPopover } from './controls/filter-popover.tsx';
export { FilterSheet } from './sheet/filter-sheet.tsx';
