/** How a person has arranged a table's columns, by row name. Names that the table no longer has mean nothing. */
export interface ColumnLayout {
  /** Whether each column is shown. */
  visibility?: Record<string, boolean>;
  /** The columns, from the first. */
  order?: string[];
  /** In pixels. */
  widths?: Record<string, number>;
  /** The edge at which a column stays while the others scroll. */
  pinned?: Record<string, 'start' | 'end'>;
}

/** What a person has set for a table, outside any view. */
export interface Preferences extends ColumnLayout {
  /** The page size that they chose. */
  pageSize?: number;
}

/** A state and a layout that a person has saved under a name. */
export interface SavedView {
  /** Given by the server. */
  id: string;
  /** Given by the person. */
  name: string;
  /** The table's state, as `encodeTableState` writes it. */
  searchParams: string;
  /** How its columns are arranged. */
  layout: ColumnLayout;
}

/** What is kept for one person and one table, on the server or in the browser. */
export interface StoredState {
  /** The format's version. */
  version: 1;
  /** What the person has set outside any view. */
  preferences: Preferences;
  /** The person's saved views. */
  views: SavedView[];
  /** The `id` of the view that opens when the URL says nothing. */
  defaultView: string | null;
}

const MAX_COLUMNS = 200;

function isObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/**
 * Checks preferences or a layout, and throws an error that starts with `at` and names the part that is wrong.
 *
 * @example
 * const preferences = readPreferences(JSON.parse(text), 'preferences');
 */
export function readPreferences(given: unknown, at: string): Preferences {
  const isName = (name: unknown): boolean => typeof name === 'string' && name.length <= 200;
  const within = (low: number, high: number) => (value: unknown) =>
    Number.isInteger(value) && Number(value) >= low && Number(value) <= high;
  const byName = (test: (value: unknown) => boolean) => (value: unknown) =>
    isObject(value) &&
    Object.keys(value).length <= MAX_COLUMNS &&
    Object.entries(value).every(([name, one]) => isName(name) && test(one));
  const tests = new Map<string, readonly [test: (value: unknown) => boolean, expected: string]>([
    ['pageSize', [within(1, 1_000_000), 'a whole number from 1']],
    ['visibility', [byName((value) => typeof value === 'boolean'), `true or false for at most ${MAX_COLUMNS} columns`]],
    [
      'order',
      [
        (value) => Array.isArray(value) && value.length <= MAX_COLUMNS && [...value].every(isName),
        `at most ${MAX_COLUMNS} names`,
      ],
    ],
    ['widths', [byName(within(1, 10_000)), `1 to 10000 whole pixels for at most ${MAX_COLUMNS} columns`]],
    [
      'pinned',
      [byName((side) => side === 'start' || side === 'end'), `"start" or "end" for at most ${MAX_COLUMNS} columns`],
    ],
  ]);
  if (!isObject(given)) throw new Error(`${at}: an object is expected.`);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    const [test, expected] = tests.get(name) ?? [];
    if (!test?.(value))
      throw new Error(`${at}.${name.slice(0, 100)}: ${expected ? `it takes ${expected}.` : 'there is no such field.'}`);
  }
  return Object.fromEntries(entries);
}

/**
 * Opens what was stored; nothing is an empty state. It throws for what it cannot read, so that nobody overwrites it.
 *
 * @example
 * const { views } = readStoredState(localStorage.getItem('servers'));
 */
export function readStoredState(json: string | null): StoredState {
  if (json === null) return { version: 1, preferences: {}, views: [], defaultView: null };
  const stored = parseObject(json);
  const { version, preferences, views = [], defaultView = null } = stored;
  if (typeof version !== 'number') throw damaged('it has no version');
  if (version !== 1) throw new Error(`The stored state has the format ${version}, which needs a newer Rowcall.`);
  if (!Array.isArray(views)) throw damaged('its views are not a list');
  if (defaultView !== null && typeof defaultView !== 'string') throw damaged('its default view is not an id');
  return {
    version,
    preferences: readPreferences(preferences ?? {}, 'preferences'),
    views: views.map(readView),
    defaultView,
  };
}

function readView(view: unknown, index: number): SavedView {
  const fields = isObject(view) ? view : {};
  const { id, name, searchParams, layout } = fields;
  if (typeof id !== 'string' || typeof name !== 'string' || typeof searchParams !== 'string') {
    throw damaged(`views[${index}] lacks its id, name or searchParams`);
  }
  return { ...fields, id, name, searchParams, layout: readPreferences(layout ?? {}, `views[${index}].layout`) };
}

function parseObject(json: string): Record<string, unknown> {
  let stored: unknown;
  try {
    stored = JSON.parse(json);
  } catch {
    throw damaged('it is not valid JSON');
  }
  if (!isObject(stored)) throw damaged('it is not an object');
  return stored;
}

function damaged(problem: string): Error {
  return new Error(`The stored state is damaged: ${problem}.`);
}
