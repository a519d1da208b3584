import type { FilterValue, Operator, Scalar } from '@rowcall/tables/protocol';
import { type ComponentProps, useRef } from 'react';
import { useDraft } from '../../../base/inputs/use-draft.ts';
import { filtersProblem } from '../../../model/conditions/check-limits.ts';
import { appliedValue, entriesOf, scalarKey, withValue } from '../../../model/conditions/filter-state.ts';
import { concerns } from '../../../model/state/use-take-back.ts';
import { useKeptDraft } from '../use-kept-draft.ts';
import { type Condition, claimedOperators, toConditions } from './condition.ts';
import { type Editing, type Problem, readCondition } from './read-condition.ts';

const TYPING_PAUSE = 300;

interface Draft {
  conditions: readonly Condition[];
  problems: readonly (Problem | undefined)[];
  /** Something in it has been neither applied nor refused. */
  isOpen?: boolean;
}

interface FilterDraft extends Omit<Draft, 'isOpen'> {
  /** The operators that the condition at `index` may use; without one, those that are still free. */
  operatorsFor(index?: number): Operator[];
  /** Applies the conditions at once or, if they were `typed`, after a pause. */
  edit(conditions: readonly Condition[], typed?: boolean): void;
  /** Applies what is still open. Gives `false` if that is refused. */
  flush(): boolean;
  /** For an element around all the inputs. */
  groupProps: ComponentProps<'div'>;
}

/** A `pause` between keys, the end of one `input`, the `end` of typing, or a `click`, which is no typing. */
type Moment = 'pause' | 'input' | 'end' | 'click';

/**
 * A filter's conditions. They share one pause, so a click that follows typing is one update. Nothing is applied while any
 * has a problem, and a problem that the next key may mend is not told. They are kept when the control closes.
 */
export function useFilterDraft(editing: Editing): FilterDraft {
  const { table, filter, wording } = editing;
  const applied = appliedValue(filter, table.state.filters);
  const key = valueKey(applied);
  const kept = useKeptDraft<{ over: string; draft: Draft }>(table, `filter:${filter.name}`);
  /** The text of the input that is being typed in key by key. */
  const keyed = useRef<string>(undefined);
  const refusal = (reason: string): Problem => ({ problem: `${reason} ${wording.messages.notApplied}`, input: 0 });
  const { draft, sent, isComposing, change, send, props } = useDraft<Draft>({
    applied: key,
    read(current) {
      const refused = table.refused?.find((one) => concerns(one, filter.name));
      const earlier = kept.get();
      // The server's refusal put the last filter back. What was entered stays, to be corrected.
      const entered = refused && (current ?? (earlier?.over === key ? undefined : earlier?.draft));
      if (entered) return { conditions: entered.conditions, problems: [refusal(refused.reason)] };
      return earlier?.over === key
        ? earlier.draft
        : { conditions: toConditions(filter, applied, wording), problems: [] };
    },
    delay: TYPING_PAUSE,
    onPause: ({ conditions }) => apply(conditions, keyed.current === undefined ? 'input' : 'pause'),
    onEnter: () => settle('end'),
  });
  const hold = (next: Draft, over = sent, typed = false): void => {
    change(next, typed);
    kept.set({ over, draft: next });
  };

  const free = (among: readonly Condition[], index?: number): Operator[] => {
    const claimed = among.filter((_, at) => at !== index).flatMap(claimedOperators);
    return filter.operators.filter((operator) => !claimed.includes(operator));
  };
  const readAll = (conditions: readonly Condition[]): { values: FilterValue[]; problems: Draft['problems'] } => {
    const readings = conditions.map((condition, index) => readCondition(editing, condition, free(conditions, index)));
    return {
      values: readings.flatMap((reading) => ('value' in reading ? [reading.value] : [])),
      problems: readings.map((reading) => ('problem' in reading ? reading : undefined)),
    };
  };
  const isShown = (problem: Problem | undefined, index: number): boolean =>
    problem?.problem === draft.problems[index]?.problem;
  const apply = (conditions: readonly Condition[], moment: Moment): boolean => {
    const { values, problems } = readAll(conditions);
    const told = problems.map((one, index) => (isShown(one, index) || !isEarly(one, moment) ? one : undefined));
    const isHalfTyped = moment === 'pause' && filter.operand === 'date' && isHalfADate(keyed.current ?? '');
    if (values.length < conditions.length || isHalfTyped) {
      hold({ conditions, problems: told, isOpen: !told.some(Boolean) });
      return false;
    }
    const value: FilterValue = Object.assign({}, ...values);
    const filters = withValue(table.state.filters, filter, value);
    const isNew = valueKey(value) !== sent;
    const excess = isNew && filtersProblem({ ...table.state, filters }, table.description?.settings.limits, wording);
    if (excess) {
      const edited = Math.max(
        conditions.findLastIndex(({ original }) => !original),
        0,
      );
      hold({ conditions, problems: conditions.map((_, index) => (index === edited ? refusal(excess) : undefined)) });
      return false;
    }
    hold({ conditions, problems: [] }, valueKey(value));
    if (isNew) table.update({ filters }, send(valueKey(value), moment !== 'click' && entriesOf(value).length > 0));
    return true;
  };
  const settle = (moment: Moment): boolean => !draft.isOpen || isComposing || apply(draft.conditions, moment);

  return {
    ...draft,
    operatorsFor: (index) => free(draft.conditions, index),
    edit(conditions, typed = false) {
      if (!typed) return void apply(conditions, 'click');
      const problems = readAll(conditions).problems.map((one, index) => (isShown(one, index) ? one : undefined));
      hold({ conditions, problems, isOpen: true }, sent, true);
    },
    flush: () => settle('end'),
    groupProps: {
      ...props,
      onPasteCapture() {
        keyed.current = undefined;
      },
      onInput({ nativeEvent: { inputType, data }, target }) {
        const isWhole = /Paste|Drop/.test(inputType) || (inputType === 'insertText' && (data?.length ?? 0) > 1);
        keyed.current = !isWhole && target instanceof HTMLInputElement ? target.value : undefined;
      },
      onBlur(event) {
        // Not for a button: a message would move it between the press and the release.
        const next = event.relatedTarget;
        if (next instanceof HTMLInputElement && next.type === 'text') settle('input');
        props.onBlur(event);
      },
      onKeyDown(event) {
        if (!(event.target instanceof HTMLInputElement)) keyed.current = undefined;
        if (event.key === 'Tab') settle('input');
        props.onKeyDown(event);
      },
    },
  };
}

function isEarly(problem: Problem | undefined, moment: Moment): boolean {
  if (problem?.unfinished === 'range') return moment === 'pause' || moment === 'input';
  return problem?.unfinished === 'text' && moment === 'pause';
}

/** Whether a date that can be read may be the start of another: `1/5/20` of `1/5/2001`, or `2001-05-1` of `2001-05-15`. */
function isHalfADate(text: string): boolean {
  return text.trim() !== '' && (!/\p{Nd}{4}/u.test(text) || /^\s*\d{4}\D+\d+\D+[1-3]$/.test(text));
}

function valueKey(value: FilterValue): string {
  const entries = entriesOf(value).map(([operator, operand]) => [
    operator,
    ...[operand as Scalar].flat().map(scalarKey),
  ]);
  return JSON.stringify(entries.sort());
}
