export { columnKinds, defineColumnKind } from './columns/column-kinds.ts';
export { createTables } from './definition/create-tables.ts';
export type { Table, Tables } from './definition/table.ts';
export { defineFilterKind, filterKinds } from './filters/filter-kinds.ts';
export type { Condition } from './query/condition.ts';
export type { Field, FieldInfo, FieldType } from './query/field.ts';
export type { CountQuery, FacetQuery, PageQuery, SummaryQuery } from './query/query.ts';
export { type Transformer, transformers } from './query/transformers.ts';
export type { Source, SourceRow } from './sources/source.ts';
