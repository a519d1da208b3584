import type { FilterDescription } from '@rowcall/tables/protocol';
import { type ReactNode, type Ref, useImperativeHandle, useRef } from 'react';
import { flushSync } from 'react-dom';
import { Icon } from '../../../base/icons/icon.tsx';
import type { FilteredTable } from '../filtered-table.ts';
import { useEditorWording } from '../use-editor-wording.ts';
import { blankCondition } from './condition.ts';
import { ConditionEditor } from './condition-editor.tsx';
import { FilterHistogram } from './filter-histogram.tsx';
import { useFilterDraft } from './use-filter-draft.ts';

export interface PanelHandle {
  /** Applies what was typed too recently to have been applied. Gives `false` if that is refused. */
  flush(): boolean;
}

interface FilterPanelProps {
  table: FilteredTable;
  filter: FilterDescription;
  ref: Ref<PanelHandle>;
}

/** Where typing starts within an element: its first input, else its first choice. */
export function firstInput(element: Element | null | undefined): HTMLElement | null {
  return element?.querySelector<HTMLElement>('input') ?? element?.querySelector('select') ?? null;
}

/** One filter's conditions, which apply as they are edited. */
export function FilterPanel({ table, filter, ref }: FilterPanelProps): ReactNode {
  const wording = useEditorWording(table);
  const { messages } = wording;
  const editing = { table, filter, wording };
  const { conditions, problems, operatorsFor, edit, flush, groupProps } = useFilterDraft(editing);
  const list = useRef<HTMLDivElement>(null);
  useImperativeHandle(ref, () => ({ flush }));
  const free = operatorsFor();
  const histogram = table.histogramQuery?.(filter.name);
  const restructure = (next: typeof conditions): void => {
    flushSync(() => edit(next));
    list.current?.lastElementChild?.querySelector('select')?.focus();
  };
  return (
    <>
      <div {...groupProps} ref={list} className="rc-conditions">
        {histogram && <FilterHistogram editing={editing} query={histogram} conditions={conditions} onChange={edit} />}
        {conditions.map((condition, index) => (
          <ConditionEditor
            // biome-ignore lint/suspicious/noArrayIndexKey: an input must keep its element when the state replaces its condition
            key={index}
            editing={editing}
            condition={condition}
            operators={operatorsFor(index)}
            problem={problems[index]}
            onChange={(next, typed) => edit(conditions.with(index, next), typed)}
            onRemove={conditions.length > 1 ? () => restructure(conditions.toSpliced(index, 1)) : undefined}
          />
        ))}
      </div>
      <div className="rc-filter-footer">
        {free.length > 0 && filter.type !== 'boolean' && (
          <button
            type="button"
            className="rc-button"
            onClick={() => restructure([...conditions, blankCondition(filter, free)])}
          >
            <Icon name="add" />
            {messages.addCondition}
          </button>
        )}
        <button type="button" className="rc-button" data-variant="link" onClick={() => edit([blankCondition(filter)])}>
          {messages.clearFilter}
        </button>
      </div>
    </>
  );
}
