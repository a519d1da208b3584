export { PrefetchTable, type PrefetchTableProps } from './prefetch/prefetch-table.tsx';
