import { type ComponentProps, type ReactNode, useState } from 'react';
import { Icon } from '../../../base/icons/icon.tsx';
import { choosing, withoutFilters } from '../../../model/conditions/filter-state.ts';
import { valuesText } from '../filter-text.ts';
import { LabelledText } from '../labelled-text.tsx';
import { Checklist } from './checklist.tsx';

/** A checklist behind a button that reads what is chosen. It lists every value, since a group may widen the rows. */
export function FoldedChecklist(props: ComponentProps<typeof Checklist>): ReactNode {
  const { editing, chosen } = props;
  const { table, filter, wording } = editing;
  const [open, setOpen] = useState(false);
  const conditions = choosing(filter, chosen);
  const filters = { ...withoutFilters(table.description?.filters ?? []), ...(chosen.length > 0 && conditions) };
  return (
    <>
      <button type="button" className="rc-button rc-folded" aria-expanded={open} onClick={() => setOpen(!open)}>
        <span>
          <LabelledText table={table} conditions={conditions}>
            {(labelled) => (chosen.length > 0 ? valuesText(filter, chosen, labelled) : wording.messages.chooseValues)}
          </LabelledText>
        </span>
        <Icon name="expand" />
      </button>
      {open && <Checklist {...props} under={{ filters }} />}
    </>
  );
}
