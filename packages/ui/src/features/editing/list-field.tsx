import { type KeyboardEvent, type ReactNode, useEffect, useId, useState } from 'react';
import { readFailure } from '../../base/failures/read-failure.ts';
import { Icon } from '../../base/icons/icon.tsx';
import { foldText } from '../../base/parsing/fold-text.ts';
import { isEqual } from '../../base/values/is-equal.ts';
import { distinctLabel, matching, type Option, optionsOf } from '../../model/edits/cell-text.ts';
import type { Edits } from '../../model/edits/edit-types.ts';
import type { FieldProps, Session } from './editor-types.ts';
import { valueText } from './problem-text.ts';

/** Milliseconds without typing before related rows are searched. */
const SEARCH_DELAY = 150;

interface Listed {
  search: string;
  choices: readonly Option[];
  hasMore?: boolean;
  error?: unknown;
}

/** A searchable list, for choices, booleans and relations. */
export function ListField(props: FieldProps & { edits: Edits }): ReactNode {
  const { session, label, wording, problemId, onDraft, finish } = props;
  const { column, seen } = session;
  const { messages } = wording;
  const id = useId();
  const [text, setText] = useState(session.typed ?? seen.unsaved?.text ?? '');
  const [picked, setPicked] = useState<Option>();
  const search = text.trim();
  const related = useRelatedRows(props.edits, session, search);
  const own = optionsOf(column, wording).filter((option) => foldText(option.label).includes(foldText(search)));
  const listed: Listed | undefined = column.editing?.type === 'relation' ? related : { search, choices: own };
  const isCurrent = listed?.search === search;
  const found = listed?.choices ?? [];
  const options = column.editing?.nullable && !search ? [{ value: null, label: messages.editEmpty }, ...found] : found;
  const isHeld = ({ value }: Option): boolean => isEqual(value, seen.value);
  const exact = matching(found, search);
  const best = exact[0] ?? found.find((option) => foldText(option.label).startsWith(foldText(search))) ?? found[0];
  // Enter never takes a row that has not been on show for this text, nor one of two with the same name.
  const suggested = search && isCurrent && exact.length < 2 ? best : undefined;
  const chosen = picked ?? suggested;
  const active = options.findIndex((option) =>
    chosen ? isEqual(option.value, chosen.value) : !search && isHeld(option),
  );

  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView?.({ block: 'nearest' });
  }, [id, active]);
  const take = (option: Option): void =>
    onDraft({
      value: option.value,
      cell: option.value === null ? null : column.editing?.type === 'relation' ? option.label : option.value,
    });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing || event.keyCode === 229) return;
    if ((event.key === 'Enter' || event.key === 'Tab') && chosen) take(chosen);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const next = options[Math.max(0, Math.min(options.length - 1, active + step))];
    setPicked(next);
    // Clicking elsewhere saves it, as it saves a text.
    if (next) take(next);
  };
  const note = listed?.error
    ? readFailure(listed.error, wording).message
    : !isCurrent
      ? messages.loading
      : found.length === 0
        ? messages.editNoMatches
        : listed.hasMore && messages.editMoreChoices;
  return (
    <>
      <input
        role="combobox"
        value={text}
        placeholder={valueText(column, seen, wording)}
        aria-label={label}
        aria-expanded={options.length > 0}
        aria-controls={id}
        aria-autocomplete="list"
        aria-activedescendant={active < 0 ? undefined : `${id}-${active}`}
        aria-invalid={problemId ? true : undefined}
        aria-describedby={problemId}
        autoComplete="off"
        spellCheck={false}
        onKeyDown={onKeyDown}
        onChange={({ target: { value } }) => {
          setText(value);
          setPicked(undefined);
          onDraft(value.trim() ? { text: value } : undefined);
        }}
      />
      <div id={id} role="listbox" aria-label={label} tabIndex={-1} hidden={options.length === 0}>
        {options.map((option, index) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the input has the focus and the keys.
          <div
            key={`${typeof option.value} ${option.value}`}
            id={`${id}-${index}`}
            role="option"
            className="rc-menu-item"
            aria-selected={index === active}
            data-highlighted={index === active ? '' : undefined}
            onClick={() => {
              take(option);
              finish('stay');
            }}
          >
            <span className="rc-menu-label">{distinctLabel(option, found)}</span>
            {isHeld(option) && <Icon name="copied" />}
          </div>
        ))}
      </div>
      <p className="rc-editor-note" role="status">
        {note}
      </p>
    </>
  );
}

/** The last answer, which stays while the next is on its way. */
function useRelatedRows(edits: Edits, session: Session, search: string): Listed | undefined {
  const [listed, setListed] = useState<Listed>();
  useEffect(() => {
    if (session.column.editing?.type !== 'relation') return;
    const asking = new AbortController();
    const ask = async (): Promise<void> => {
      const answer = await edits.choices(session, search, asking.signal).catch((error) => ({ choices: [], error }));
      if (!asking.signal.aborted) setListed({ search, ...answer });
    };
    const timer = setTimeout(ask, search ? SEARCH_DELAY : 0);
    return () => {
      clearTimeout(timer);
      asking.abort();
    };
  }, [edits, session, search]);
  return listed;
}
