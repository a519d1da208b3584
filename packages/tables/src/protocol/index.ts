export type {
  ActionContext,
  ActionDescription,
  ActionOutcome,
  ActionType,
  CheckboxColumn,
  Confirmation,
  InputField,
  Selection,
} from './action.ts';
export type {
  Choice,
  ColumnDescription,
  Counting,
  FilterDescription,
  Summary,
  TableDescription,
  TableSettings,
} from './description.ts';
export type { BadgeVariant, CellReference, Color, DateFormat, Display } from './display.ts';
export type { CellChange, ChoicesInput, Editing, EditOutcome, EditProblem, TableChoices } from './edits.ts';
export { type ExportScope, encodeExportScope } from './export-params.ts';
export type { Bucket, Group, GroupBy, GroupChoice, Grouping, GroupKey, HistogramBar, TableGroups } from './groups.ts';
export type {
  AnyFilters,
  FacetsInput,
  Filters,
  FilterValue,
  GroupsInput,
  Matching,
  RowKey,
  Scalar,
  Sort,
  TableInput,
  TableState,
} from './input.ts';
export { type DatePreset, datePresets, type FilterType, type Operator } from './operators.ts';
export type { AnyRow, FacetOption, IgnoredParameter, TableFacets, TablePage, TableTotals } from './output.ts';
export {
  type ColumnLayout,
  type Preferences,
  readPreferences,
  readStoredState,
  type SavedView,
  type StoredState,
} from './stored-state.ts';
export { decodeTableState } from './url-decode.ts';
export { encodeTableState } from './url-encode.ts';
export { pickTableParams, replaceTableParams, type SearchParams } from './url-parameters.ts';
