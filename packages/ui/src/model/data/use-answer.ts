import type { IgnoredParameter, TableDescription, TablePage, TableState } from '@rowcall/tables/protocol';
import { useEffectEvent, useLayoutEffect, useMemo } from 'react';
import { useLastDefined } from '../../base/values/use-last-defined.ts';
import type { Navigation } from '../state/navigation.ts';
import { readState } from '../state/read-state.ts';
import { useTakeBack } from '../state/use-take-back.ts';

interface Answer {
  /** The last page that was accepted in this scope, with the state that it answers. */
  shown: { page: TablePage; state: TableState } | undefined;
  /** What is asked for now. */
  state: TableState;
  /** Whether `shown` answers `state`. */
  isCurrent: boolean;
  refused: readonly IgnoredParameter[] | undefined;
  /** Notes a change that the person has made, so that it is taken back if the server refuses it. */
  record(next: TableState): void;
}

/** Decides which page is on show. `received` is the answer to `params`, once there is one. */
export function useAnswer(
  scope: string,
  params: string,
  received: TablePage | undefined,
  navigate: (table: TableDescription | undefined) => Navigation,
): Answer {
  const { instead, refused, record, leave } = useTakeBack(
    scope,
    params,
    received?.ignored,
    navigate(received?.table).paramsOf,
  );
  const page = instead ? undefined : received;
  const answer = useMemo(
    () => page && { scope, page, state: readState(params, page.table, page.ignored) },
    [scope, page, params],
  );
  const last = useLastDefined(answer);
  const shown = last?.scope === scope ? last : undefined;
  const table = shown?.page.table;
  const state = useMemo(() => answer?.state ?? (table ? readState(params, table) : {}), [answer, table, params]);

  const takeBack = useEffectEvent(() => {
    if (!instead) return;
    leave();
    navigate(table).go(instead.state, { history: 'replace' });
  });
  const refusedParams = instead && params;
  useLayoutEffect(() => {
    if (refusedParams !== undefined) takeBack();
  }, [refusedParams]);

  return {
    shown,
    state,
    isCurrent: answer !== undefined,
    refused,
    record(next) {
      if (shown) record({ scope, params: navigate(table).paramsOf(next), state: next, accepted: shown.state });
    },
  };
}
