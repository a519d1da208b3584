import type { FilterValue, Operator, Scalar } from '@rowcall/tables/protocol';
import { type ComponentProps, useEffect, useEffectEvent, useState } from 'react';
import { filtersProblem } from '../../../model/conditions/check-limits.ts';
import { appliedValue, entriesOf, scalarKey, withValue } from '../../../model/conditions/filter-state.ts';
import { concerns } from '../../../model/state/use-take-back.ts';
import { type Condition, claimedOperators, toConditions } from './condition.ts';
import { type Editing, type Problem, readCondition } from './read-condition.ts';

const TYPING_PAUSE = 300;

interface FilterDraft {
  conditions: readonly Condition[];
  problems: readonly (Problem | undefined)[];
  /** The operators that the condition at `index` may use; without one, those that are still free. */
  operatorsFor(index?: number): Operator[];
  /** Applies the conditions at once or, if they were `typed`, after a pause. */
  edit(conditions: readonly Condition[], typed?: boolean): void;
  /** Applies what is waiting for the pause. Gives `false` if that is refused. */
  flush(): boolean;
  /** For an element around all the inputs. */
  groupProps: ComponentProps<'div'>;
}

/**
 * A filter's conditions while its control is open. They share one pause, so a click that follows typing is one update.
 * Nothing is applied during IME composition or while any has a problem. A change from outside, as by Back, replaces them.
 */
export function useFilterDraft(editing: Editing): FilterDraft {
  const { table, filter, wording } = editing;
  const applied = appliedValue(filter, table.state.filters);
  const key = valueKey(applied);
  const [conditions, setConditions] = useState<readonly Condition[]>(() => toConditions(filter, applied, wording));
  const [problems, setProblems] = useState<FilterDraft['problems']>([]);
  const [waiting, setWaiting] = useState(false);
  const [composing, setComposing] = useState(false);
  const [continuing, setContinuing] = useState(false);
  const [sent, setSent] = useState(key);
  const [seen, setSeen] = useState(key);
  if (key !== seen) {
    setSeen(key);
    const refusal = table.refused?.find((one) => concerns(one, filter.name));
    if (refusal && key !== sent) {
      // The server's refusal put the last filter back. What was entered stays, to be corrected.
      setSent(key);
      setProblems([{ problem: `${refusal.reason} ${wording.messages.notApplied}`, input: 0 }]);
    } else if (key !== sent) {
      setSent(key);
      setConditions(toConditions(filter, applied, wording));
      setProblems([]);
      setWaiting(false);
      setContinuing(false);
    }
  }

  const free = (among: readonly Condition[], index?: number): Operator[] => {
    const claimed = among.filter((_, at) => at !== index).flatMap(claimedOperators);
    return filter.operators.filter((operator) => !claimed.includes(operator));
  };
  const apply = (next: readonly Condition[], typed: boolean): boolean => {
    const readings = next.map((condition, index) => readCondition(editing, condition, free(next, index)));
    const values = readings.flatMap((reading) => ('value' in reading ? [reading.value] : []));
    const value: FilterValue = Object.assign({}, ...values);
    setWaiting(false);
    setProblems(readings.map((reading) => ('problem' in reading ? reading : undefined)));
    if (values.length < next.length) return false;
    if (valueKey(value) === sent) return true;
    const filters = withValue(table.state.filters, filter, value);
    const problem = filtersProblem({ ...table.state, filters }, table.description?.settings.limits, wording);
    if (problem) {
      const edited = next.findLastIndex(({ original }) => !original);
      setProblems(
        next.map((_, index) =>
          index === Math.max(edited, 0)
            ? { problem: `${problem} ${wording.messages.notApplied}`, input: 0 }
            : undefined,
        ),
      );
      return false;
    }
    const isSpell = typed && entriesOf(value).length > 0;
    setSent(valueKey(value));
    setContinuing(isSpell);
    table.update({ filters }, { history: isSpell && continuing ? 'replace' : 'push' });
    return true;
  };
  const flush = (): boolean => !waiting || composing || apply(conditions, true);
  const onPause = useEffectEvent(apply);
  useEffect(() => {
    if (!waiting || composing) return;
    const timer = setTimeout(() => onPause(conditions, true), TYPING_PAUSE);
    return () => clearTimeout(timer);
  }, [waiting, composing, conditions]);

  return {
    conditions,
    problems,
    operatorsFor: (index) => free(conditions, index),
    edit(next, typed = false) {
      setConditions(next);
      if (typed) setWaiting(true);
      else apply(next, false);
    },
    flush,
    groupProps: {
      onCompositionStart: () => setComposing(true),
      onCompositionEnd: () => setComposing(false),
      onBlur: () => setContinuing(false),
      onKeyDown(event) {
        if (event.key !== 'Enter' || event.nativeEvent.isComposing || !(event.target instanceof HTMLInputElement))
          return;
        flush();
        setContinuing(false);
      },
    },
  };
}

function valueKey(value: FilterValue): string {
  const entries = entriesOf(value).map(([operator, operand]) => [
    operator,
    ...[operand as Scalar].flat().map(scalarKey),
  ]);
  return JSON.stringify(entries.sort());
}
