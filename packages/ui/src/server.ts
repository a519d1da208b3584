export { PrefetchTable, type PrefetchTableProps } from './model/prefetch/prefetch-table.tsx';
