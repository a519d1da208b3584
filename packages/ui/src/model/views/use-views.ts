import {
  type ColumnLayout,
  encodeTableState,
  type SavedView,
  type TableDescription,
  type TableState,
} from '@rowcall/tables/protocol';
import { useState } from 'react';
import { isEqual } from '../../base/values/is-equal.ts';
import { useLatest } from '../../base/values/use-latest.ts';
import { useStable } from '../../base/values/use-stable.ts';
import type { Address } from '../state/address.ts';
import type { Navigation } from '../state/navigation.ts';
import { readState } from '../state/read-state.ts';
import { activeView, openingParams, type RequestOptions } from '../state/requested-params.ts';
import type { Storage } from './use-stored-state.ts';

/** A person's saved views of one table. A change resolves once it is stored, and rejects with the server's reason. */
export interface SavedViews {
  /** Every view that the person has saved. */
  all: readonly SavedView[];
  /** The view that is open. */
  active: SavedView | undefined;
  /** The `id` of the view that opens when the URL says nothing. */
  defaultId: string | null;
  /** Whether the state or the layout differs from what the active view holds. */
  isEdited: boolean;
  /**
   * `null` leaves the views, the default one too.
   *
   * @example
   * table.views?.open(null);
   */
  open(id: string | null): void;
  /**
   * Saves the current state and layout as a new view, which becomes the active one.
   *
   * @example
   * await table.views?.create('Failed', { isDefault: true });
   */
  create(name: string, options?: { isDefault?: boolean }): Promise<void>;
  /**
   * Replaces what a view holds with the current state and layout.
   *
   * @example
   * await table.views?.update(view.id);
   */
  update(id: string): Promise<void>;
  /**
   * Gives a view another name.
   *
   * @example
   * await table.views?.rename(view.id, 'Down');
   */
  rename(id: string, name: string): Promise<void>;
  /**
   * Sets whether a view opens when the URL says nothing.
   *
   * @example
   * await table.views?.setDefault(view.id, true);
   */
  setDefault(id: string, isDefault: boolean): Promise<void>;
  /**
   * The rows on show stay.
   *
   * @example
   * await table.views?.remove(view.id);
   */
  remove(id: string): Promise<void>;
}

interface Sources {
  storage: Storage;
  navigation: Navigation;
  address: Address;
  state: TableState;
  table: TableDescription | undefined;
  options: RequestOptions;
}

interface Arrangement {
  layout: ColumnLayout;
  setLayout(layout: ColumnLayout): void;
  views: SavedViews | undefined;
}

const LAYOUT_FIELDS = ['visibility', 'order', 'widths', 'pinned'] as const;

export function useViews(sources: Sources): Arrangement {
  const { storage, navigation, address, state, table, options } = sources;
  const { stored } = storage;
  const active = activeView(address, stored);
  // Changes to what the open view holds wait here for "Update view".
  const [draft, setDraft] = useState<{ view: string; layout: ColumnLayout }>();
  if (draft && draft.view !== active?.id) setDraft(undefined);
  const saved = tidy({ ...stored.preferences, ...active?.layout });
  const layout = useStable(draft?.layout ?? saved, isEqual);

  const latest = useLatest(layout);
  const setLayout = (given: ColumnLayout): void => {
    const next = tidy(given);
    if (active) setDraft({ view: active.id, layout: next });
    const fields = LAYOUT_FIELDS.filter(
      (field) => !active?.layout[field] && !isEqual(next[field], latest.get()[field]),
    );
    latest.set(next);
    if (fields.length > 0) storage.prefer(Object.fromEntries(fields.map((field) => [field, next[field]])));
  };
  if (!table?.settings.storesViews) return { layout, setLayout, views: undefined };

  // A view holds no position, and names its page size even if that is the table's, or a preference would replace it.
  const paramsOf = ({ page, cursor, openGroups, pageSize = table.settings.pageSize, ...rest }: TableState): string =>
    encodeTableState({ ...rest, pageSize }, { settings: { ...table.settings, pageSize: 0 } });
  const current = { searchParams: paramsOf(state), layout };
  const held = active && paramsOf(readState(openingParams(active, stored, options), table));
  const change = async (procedure: 'saveView' | 'deleteView', request: object): Promise<void> => {
    await storage.changeViews(procedure, request);
  };
  /** An address that names no view follows the default one, and would move when that changes. */
  const holdStill = (): void => {
    if (address.view === null) navigation.relabel(state, active);
  };
  return {
    layout,
    setLayout,
    views: {
      all: stored.views,
      active,
      defaultId: stored.defaultView,
      isEdited: active !== undefined && (!isSameParams(held, current.searchParams) || !isEqual(layout, saved)),
      open(id) {
        setDraft(undefined);
        navigation.open(stored.views.find((view) => view.id === id));
      },
      async create(name, { isDefault } = {}) {
        const { views } = await storage.changeViews('saveView', { ...current, name, isDefault });
        navigation.relabel(state, views.at(-1));
      },
      update: (id) => change('saveView', { ...current, id }),
      rename: (id, name) => change('saveView', { id, name }),
      setDefault(id, isDefault) {
        holdStill();
        return change('saveView', { id, isDefault });
      },
      remove(id) {
        holdStill();
        return change('deleteView', { id });
      },
    },
  };
}

function isSameParams(a: string | undefined, b: string): boolean {
  return isEqual(a?.split('&').sort(), b.split('&').sort());
}

/** The layout's own fields that are set, with widths as the store takes them. */
function tidy({ visibility, order, widths, pinned }: ColumnLayout): ColumnLayout {
  const whole = Object.entries(widths ?? {}).map(([name, width]) => [
    name,
    Math.min(10_000, Math.max(1, Math.round(width))),
  ]);
  return {
    ...(visibility && { visibility }),
    ...(order && { order }),
    ...(widths && { widths: Object.fromEntries(whole) }),
    ...(pinned && { pinned }),
  };
}
