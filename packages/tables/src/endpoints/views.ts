import { randomUUID } from 'node:crypto';
import { TRPCError } from '@trpc/server';
import type { ViewInputs } from '../definition/view-options.ts';
import { badRequest } from '../errors/bad-request.ts';
import {
  type Preferences,
  pickTableParams,
  readPreferences,
  readStoredState,
  type StoredState,
} from '../protocol/index.ts';
import { normalizeTyped } from '../query/text.ts';
import type { ViewKey, ViewStore } from '../query/view-store.ts';
import { checkText } from '../request/filters/operands.ts';
import { viewOwner } from '../request/offers.ts';
import type { OpenTable } from '../request/open-table.ts';
import { plainError } from '../request/plain-error.ts';
import type { Endpoint } from './endpoint.ts';

const MAX_VIEWS = 50;
const MAX_NAME = 100;
/** Fits a TEXT column on every database. */
const MAX_BYTES = 60_000;
const ATTEMPTS = 10;

export const viewEndpoints: Readonly<Record<'get' | keyof ViewInputs, Endpoint>> = {
  get: {
    type: 'query',
    fields: [],
    resolve: (table) => withStore(table, async (store, key) => (await load(store, key)).state),
  },
  savePreferences: changing(['preferences'], (state, { preferences }) => ({
    ...state,
    preferences: checked(preferences, 'preferences'),
  })),
  saveView: changing(['id', 'name', 'searchParams', 'layout', 'isDefault'], saveView),
  deleteView: changing(['id'], (state, { id }) => {
    const view = ownView(state, id);
    return {
      ...state,
      views: state.views.filter((other) => other !== view),
      defaultView: state.defaultView === id ? null : state.defaultView,
    };
  }),
};

function saveView(state: StoredState, input: Readonly<Record<string, unknown>>): StoredState {
  const earlier = input.id === undefined ? undefined : ownView(state, input.id);
  if (!earlier && state.views.length >= MAX_VIEWS)
    throw badRequest('views', `a table has at most ${MAX_VIEWS}. Delete one first.`);
  const name = normalizeTyped(checkText(input.name ?? earlier?.name, 'name', MAX_NAME));
  if (name === '') throw badRequest('name', 'it is empty.');
  if (state.views.some((other) => other !== earlier && other.name === name))
    throw badRequest('name', 'another view has it.');
  const { isDefault } = input;
  if (isDefault !== undefined && typeof isDefault !== 'boolean')
    throw badRequest('isDefault', 'true or false is expected.');
  const { pageSize, ...layout } = checked(input.layout ?? earlier?.layout ?? {}, 'layout');
  if (pageSize) throw badRequest('layout.pageSize', 'a view has its page size in searchParams.');
  const searchParams = pickTableParams(
    checkText(input.searchParams ?? earlier?.searchParams ?? '', 'searchParams', MAX_BYTES),
  );
  const view = { id: earlier?.id ?? randomUUID(), name, searchParams, layout };
  let { defaultView } = state;
  if (isDefault) defaultView = view.id;
  else if (isDefault === false && defaultView === view.id) defaultView = null;
  return {
    ...state,
    views: earlier ? state.views.map((other) => (other === earlier ? view : other)) : [...state.views, view],
    defaultView,
  };
}

function ownView({ views }: StoredState, id: unknown): StoredState['views'][number] {
  const view = views.find((one) => one.id === id);
  if (!view) throw new TRPCError({ code: 'NOT_FOUND', message: 'You have no such view.' });
  return view;
}

function checked(given: unknown, at: string): Preferences {
  try {
    return readPreferences(given, at);
  } catch (cause) {
    throw new TRPCError({ code: 'BAD_REQUEST', cause });
  }
}

/** A change is made again on the newer state if another tab or process saved first. */
function changing(fields: string[], change: (state: StoredState, input: OpenTable['input']) => StoredState): Endpoint {
  const resolve = (table: OpenTable): Promise<StoredState> =>
    withStore(table, async (store, key) => {
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        const { state, revision } = await load(store, key);
        const changed = change(state, table.input);
        const document = JSON.stringify(changed);
        if (Buffer.byteLength(document) > MAX_BYTES)
          throw badRequest('views', `together they may take ${MAX_BYTES} bytes. Delete one first.`);
        if (await store.save(key, document, revision + 1)) return changed;
      }
      throw new TRPCError({ code: 'CONFLICT', message: 'Your views are being changed elsewhere. Try again.' });
    });
  return { type: 'mutation', fields, resolve };
}

async function load(store: ViewStore, key: ViewKey): Promise<{ state: StoredState; revision: number }> {
  const stored = await store.load(key);
  return { state: readStoredState(stored?.document ?? null), revision: stored?.revision ?? 0 };
}

async function withStore(
  table: OpenTable,
  use: (store: ViewStore, key: ViewKey) => Promise<StoredState>,
): Promise<StoredState> {
  const { name, definition, ctx } = table;
  const owner = viewOwner(table);
  if (!owner || !definition.views)
    throw new TRPCError({ code: 'UNAUTHORIZED', message: 'Only a known user has saved views.' });
  try {
    return await use(definition.views.store(ctx as never), { owner, table: name });
  } catch (cause) {
    if (cause instanceof TRPCError) throw cause;
    const message = 'Your views could not be read or saved.';
    const plain = plainError(cause, table, message);
    if (plain) throw plain;
    definition.onError(cause, { name });
    throw new TRPCError({ code: 'INTERNAL_SERVER_ERROR', message, cause });
  }
}
