import { type ComponentProps, type ReactNode, type SyntheticEvent, useState } from 'react';
import { flushSync } from 'react-dom';
import { Modal } from '../../../base/overlays/modal.tsx';
import { isEqual } from '../../../base/values/is-equal.ts';
import { filtersProblem } from '../../../model/conditions/check-limits.ts';
import { groupsOf, withGroups } from '../../../model/conditions/filter-state.ts';
import { type Problem, readCondition } from '../controls/read-condition.ts';
import { offeredFilters } from '../filter-layout.ts';
import type { FilteredTable } from '../filtered-table.ts';
import { useEditorWording } from '../use-editor-wording.ts';
import { useKeptDraft } from '../use-kept-draft.ts';
import { fromTree, type Group, type Rule, toTree } from './filter-tree.ts';
import { blankRules, GroupEditor } from './group-editor.tsx';

/** The dialog that edits the state's `and`, `or` and `not`. It takes over from a `FilterTrigger`, and starts open. */
export function FilterBuilder({
  table,
  button,
}: {
  table: FilteredTable;
  button: ComponentProps<'button'>;
}): ReactNode {
  const { messages } = useEditorWording(table);
  const [open, setOpen] = useState(true);
  const [trigger, setTrigger] = useState<HTMLElement | null>(null);
  const close = (): void => setOpen(false);
  return (
    <>
      <button
        {...button}
        ref={setTrigger}
        type="button"
        aria-haspopup="dialog"
        aria-expanded={open}
        onClick={() => setOpen(true)}
      />
      {open && (
        <Modal
          title={messages.advancedFilter}
          description={messages.advancedFilterHint}
          purpose="form"
          trigger={trigger}
          onClose={close}
        >
          <BuilderForm table={table} onClose={close} />
        </Modal>
      )}
    </>
  );
}

function BuilderForm({ table, onClose }: { table: FilteredTable; onClose(): void }): ReactNode {
  const wording = useEditorWording(table);
  const { messages } = wording;
  const { description, state } = table;
  const filters = description ? offeredFilters(description) : [];
  const groups = groupsOf(state.filters);
  // Escape keeps what was not applied. Only "Cancel" and "Apply" let go of it.
  const kept = useKeptDraft<{ groups: typeof groups; tree: Group }>(table, 'builder');
  const [earlier] = useState(() => (isEqual(kept.get()?.groups, groups) ? kept.get()?.tree : undefined));
  const [tree, setTree] = useState<Group>(
    () =>
      earlier ??
      (groups
        ? toTree(groups, description?.filters ?? [], wording)
        : { join: 'and', negated: false, members: blankRules(filters) }),
  );
  const edit = (next: Group): void => {
    setTree(next);
    kept.set({ groups, tree: next });
  };
  const finish = (): void => {
    kept.set(undefined);
    onClose();
  };
  // An edited rule is a new object, so its message goes.
  const [problems, setProblems] = useState<ReadonlyMap<Rule, Problem>>(new Map());
  const [refusal, setRefusal] = useState<{ tree: Group; problem: string }>();
  const apply = (event: SyntheticEvent<HTMLFormElement>): void => {
    event.preventDefault();
    // React would carry the event out of the portal, to a form of the app's around the table.
    event.stopPropagation();
    const found = new Map<Rule, Problem>();
    const next = fromTree(tree, (rule) => {
      const reading = readCondition({ table, filter: rule.filter, wording }, rule.condition, rule.filter.operators);
      if ('value' in reading) return reading.value;
      found.set(rule, reading);
      return {};
    });
    if (found.size > 0) {
      flushSync(() => setProblems(found));
      event.currentTarget.querySelector<HTMLElement>('[aria-invalid]')?.focus();
      return;
    }
    const change = { filters: withGroups(state.filters, next) };
    const problem = filtersProblem({ ...state, ...change }, description?.settings.limits, wording);
    if (problem) {
      setRefusal({ tree, problem });
      return;
    }
    if (!isEqual(next, groups)) table.update(change);
    finish();
  };
  return (
    <form className="rc-form rc-builder" noValidate onSubmit={apply}>
      {earlier && <p className="rc-dialog-description">{messages.draftKept}</p>}
      <GroupEditor table={table} filters={filters} problems={problems} node={tree} depth={1} onChange={edit} />
      {refusal?.tree === tree && (
        <p className="rc-problem" role="alert">
          {refusal.problem} {messages.notApplied}
        </p>
      )}
      <div className="rc-dialog-buttons">
        <button type="button" className="rc-button rc-action" data-variant="default" onClick={finish}>
          {messages.cancel}
        </button>
        <button type="submit" className="rc-button rc-action" data-variant="primary">
          {messages.applyFilter}
        </button>
      </div>
    </form>
  );
}
