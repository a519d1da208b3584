/** Past a limit, a request is refused before any SQL runs. */
export interface Limits {
  /** Rows in a page. Default: 500. */
  pageSize: number;
  /** Keys in one order. Default: 8. */
  sortKeys: number;
  /** The whole search. Default: 512 characters. */
  searchLength: number;
  /** Words in the search. Default: 16. */
  searchWords: number;
  /** One text value of a filter. Default: 2,048 characters. */
  textLength: number;
  /** Conditions in all the filters. Default: 100. */
  conditions: number;
  /** Groups within groups. Default: 8. */
  nesting: number;
  /** Values in one list. Default: 1,000. */
  listLength: number;
  /** Keys in a selection, or among its exceptions. Default: 10,000. */
  selectionKeys: number;
  /** Values in the input of an action, its lists and objects included. Default: 200,000. */
  inputValues: number;
  /** Options that `tableFacets` returns, beside the chosen ones. Default: 100. */
  facetOptions: number;
  /** Levels of `groupBy`. Default: 4. */
  groupLevels: number;
  /** Cells in one edit. Default: 5,000. */
  editCells: number;
}

export const defaultLimits: Readonly<Limits> = Object.freeze({
  pageSize: 500,
  sortKeys: 8,
  searchLength: 512,
  searchWords: 16,
  textLength: 2048,
  conditions: 100,
  nesting: 8,
  listLength: 1000,
  selectionKeys: 10_000,
  inputValues: 200_000,
  facetOptions: 100,
  groupLevels: 4,
  editCells: 5000,
});
