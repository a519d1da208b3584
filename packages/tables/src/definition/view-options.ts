import type { Preferences } from '../protocol/index.ts';
import type { ViewStore } from '../query/view-store.ts';

export interface ViewOptions<Context> {
  /** A name for the caller that never changes and nobody else has. Without one, preferences stay in the browser. */
  owner(ctx: Context): string | null | undefined;
  /** Where they are kept: `mikroOrmViewStore`, `drizzleViewStore` or a `ViewStore` of your own. */
  store(ctx: Context): ViewStore;
}

/** For the type checker: the inputs of `tableViews.<table>`. Each procedure returns the whole `StoredState`. */
export interface ViewInputs {
  /** Replaces the preferences. */
  savePreferences: { preferences: Preferences };
  /** Without an `id` it adds a view; with one it changes what is given. */
  saveView: {
    id?: string;
    name?: string;
    searchParams?: string;
    layout?: Omit<Preferences, 'pageSize'>;
    isDefault?: boolean;
  };
  /** Removes a view. */
  deleteView: { id: string };
}
