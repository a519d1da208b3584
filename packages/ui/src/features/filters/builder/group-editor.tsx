import type { FilterDescription } from '@rowcall/tables/protocol';
import { type ReactNode, useRef } from 'react';
import { flushSync } from 'react-dom';
import { Icon } from '../../../base/icons/icon.tsx';
import { blankCondition } from '../controls/condition.ts';
import { ConditionEditor } from '../controls/condition-editor.tsx';
import type { Problem } from '../controls/read-condition.ts';
import type { FilteredTable } from '../filtered-table.ts';
import { useEditorWording } from '../use-editor-wording.ts';
import { type Group, isGroup, type Rule } from './filter-tree.ts';

const matches = {
  all: { join: 'and', negated: false },
  any: { join: 'or', negated: false },
  notAll: { join: 'and', negated: true },
  none: { join: 'or', negated: true },
} as const;
type Match = keyof typeof matches;

/** A negated group takes two of the eight levels that a server allows by default. */
const MAX_DEPTH = 4;

interface EditorProps<Node> {
  table: FilteredTable;
  /** The filters that a rule can be about. */
  filters: readonly FilterDescription[];
  problems: ReadonlyMap<Rule, Problem>;
  node: Node;
  depth: number;
  onChange(node: Node): void;
  onRemove?(): void;
}

export function blankRules(filters: readonly FilterDescription[]): Rule[] {
  return filters.slice(0, 1).map((filter) => ({ filter, condition: blankCondition(filter) }));
}

export function GroupEditor(props: EditorProps<Group>): ReactNode {
  const { table, filters, node: group, depth, onChange, onRemove } = props;
  const { messages } = useEditorWording(table);
  const list = useRef<HTMLDivElement>(null);
  const addButton = useRef<HTMLButtonElement>(null);
  const names = Object.keys(matches) as Match[];
  const setMembers = (members: Group['members']): void => onChange({ ...group, members, hollow: false });
  const add = (added: Group['members']): void => {
    flushSync(() => setMembers([...group.members, ...added]));
    list.current?.lastElementChild?.querySelector('select')?.focus();
  };
  return (
    <fieldset className="rc-group" aria-label={messages.filterGroup}>
      <div className="rc-group-header rc-field">
        <select
          aria-label={messages.filterMatch}
          value={names.find((name) => matches[name].join === group.join && matches[name].negated === group.negated)}
          onChange={(event) => onChange({ ...group, ...matches[event.target.value as Match] })}
        >
          {names.map((name) => (
            <option key={name} value={name}>
              {messages.filterMatches[name]}
            </option>
          ))}
        </select>
        {onRemove && (
          <button type="button" className="rc-button rc-remove" aria-label={messages.removeGroup} onClick={onRemove}>
            <Icon name="close" />
          </button>
        )}
      </div>
      <div ref={list} className="rc-group-members">
        {group.members.map((member, index) => {
          const shared = {
            ...props,
            depth: depth + 1,
            onChange: (next: Rule | Group) => setMembers(group.members.with(index, next)),
            onRemove() {
              addButton.current?.focus();
              setMembers(group.members.toSpliced(index, 1));
            },
          };
          // Members have no identity but their place, and all that they hold is in the tree.
          const key = index;
          return isGroup(member) ? (
            <GroupEditor key={key} {...shared} node={member} />
          ) : (
            <RuleEditor key={key} {...shared} node={member} />
          );
        })}
      </div>
      <div className="rc-group-buttons">
        <button
          ref={addButton}
          type="button"
          className="rc-button"
          data-variant="link"
          onClick={() => add(blankRules(filters))}
        >
          <Icon name="add" />
          {messages.addCondition}
        </button>
        {depth < MAX_DEPTH && (
          <button
            type="button"
            className="rc-button"
            data-variant="link"
            onClick={() =>
              add([{ join: group.join === 'and' ? 'or' : 'and', negated: false, members: blankRules(filters) }])
            }
          >
            <Icon name="add" />
            {messages.addGroup}
          </button>
        )}
      </div>
    </fieldset>
  );
}

function RuleEditor({ table, filters, problems, node: rule, onChange, onRemove }: EditorProps<Rule>): ReactNode {
  const wording = useEditorWording(table);
  const { filter, condition } = rule;
  // The state may name a filter that has no control.
  const fields = filters.some(({ name }) => name === filter.name) ? filters : [filter, ...filters];
  const field = (
    <select
      aria-label={wording.messages.filterField}
      value={filter.name}
      onChange={(event) => onChange(blankRules(fields.filter(({ name }) => name === event.target.value))[0] ?? rule)}
    >
      {fields.map(({ name, label }) => (
        <option key={name} value={name}>
          {wording.translate(label)}
        </option>
      ))}
    </select>
  );
  return (
    <ConditionEditor
      editing={{ table, filter, wording }}
      condition={condition}
      operators={filter.operators}
      problem={problems.get(rule)}
      field={field}
      onChange={(next) => onChange({ filter, condition: next })}
      onRemove={onRemove}
    />
  );
}
