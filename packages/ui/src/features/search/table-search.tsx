'use client';

import { type ReactNode, useEffectEvent, useId, useLayoutEffect, useRef } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useTypedText } from '../../base/inputs/use-typed-text.ts';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishFilterBarMessages } from '../../base/locale/words/filter-bar.ts';
import { englishRefusalMessages } from '../../base/locale/words/refusals.ts';
import { useClassName } from '../../base/provider/class-names.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { searchProblem } from '../../model/conditions/check-limits.ts';
import type { PartProps } from '../../model/table-model.ts';

export interface SearchProps {
  /** Milliseconds without typing before a search is sent. Default: 300. */
  searchDelay?: number;
}

/** A longer placeholder may be cut, so it is also a tooltip. */
const FITTING_CHARACTERS = 36;

/**
 * The search box, which names the columns that it searches. Draws nothing for a table without searchable columns.
 *
 * @example
 * <TableSearch table={table} searchDelay={500} />
 */
export function TableSearch<Row extends Keyed>({ table, searchDelay = 300 }: PartProps<Row> & SearchProps): ReactNode {
  const locale = useLocaleWith({ ...englishRefusalMessages, ...englishFilterBarMessages });
  const { messages, translate } = locale;
  const problemId = useId();
  const className = useClassName();
  const input = useRef<HTMLInputElement>(null);
  const { text, problem, submit, type, inputProps } = useTypedText(
    [...table.ignored, ...(table.refused ?? [])].some(({ parameter }) => parameter === 'q')
      ? undefined
      : (table.state.search ?? ''),
    (search, options) => table.update({ search: search || undefined }, options),
    searchDelay,
    (search) => searchProblem({ ...table.state, search }, table.description?.settings.limits, locale),
  );
  // The server's input can be typed in before the page's scripts have arrived.
  const adopt = useEffectEvent(() => input.current && input.current.value !== text && type(input.current.value));
  useLayoutEffect(() => void adopt(), []);
  if (!table.description?.settings.searchable) return null;
  const { searchIn, searchPlaceholder } = messages;
  const searched = table.description.columns
    .filter(({ searchable, visibility }) => searchable && visibility !== 'hidden')
    .map(({ label }) => translate(label))
    .join(', ');
  const hint = searched && searchPlaceholder === searchIn.replaces ? searchIn.text(searched) : undefined;
  const clear = (): void => {
    submit('');
    input.current?.focus();
  };
  return (
    <>
      <div className={className('search')}>
        <Icon name="search" />
        <input
          {...inputProps}
          ref={input}
          type="search"
          aria-label={messages.search}
          aria-describedby={problem && problemId}
          placeholder={hint ?? searchPlaceholder}
          title={hint && !text && hint.length > FITTING_CHARACTERS ? hint : undefined}
          onKeyDownCapture={(event) => {
            // The browser would empty the box, on a key that is also pressed to close other things.
            if (event.key === 'Escape' && !event.nativeEvent.isComposing) event.preventDefault();
          }}
          onBlur={(event) => {
            // A link that is followed before the pause ends would take the text with it.
            if (event.relatedTarget instanceof HTMLAnchorElement) submit(text);
            inputProps.onBlur?.(event);
          }}
          autoComplete="off"
          spellCheck={false}
        />
        {text && (
          <button type="button" className="rc-button" tabIndex={-1} aria-label={messages.clearSearch} onClick={clear}>
            <Icon name="close" />
          </button>
        )}
      </div>
      {problem && (
        <p id={problemId} className="rc-filter-problem rc-search-problem" role="alert">
          {problem} {messages.notApplied}
        </p>
      )}
    </>
  );
}
