export type { ConformanceData } from './conformance/datasets.ts';
export { conformanceCases } from './conformance/suite.ts';
export { testTable } from './test-table.ts';
