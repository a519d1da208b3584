'use client';

import { type ReactNode, useId, useRef } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useTypedText } from '../../base/inputs/use-typed-text.ts';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishRefusalMessages } from '../../base/locale/words/refusals.ts';
import { useClassName } from '../../base/provider/class-names.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { searchProblem } from '../../model/conditions/check-limits.ts';
import type { PartProps } from '../../model/table-model.ts';

export interface SearchProps {
  /** Milliseconds without typing before a search is sent. Default: 300. */
  searchDelay?: number;
}

/** The search box. Draws nothing for a table without searchable columns. */
export function TableSearch<Row extends Keyed>({ table, searchDelay = 300 }: PartProps<Row> & SearchProps): ReactNode {
  const locale = useLocaleWith(englishRefusalMessages);
  const { messages } = locale;
  const problemId = useId();
  const className = useClassName();
  const input = useRef<HTMLInputElement>(null);
  const { text, problem, submit, inputProps } = useTypedText(
    [...table.ignored, ...(table.refused ?? [])].some(({ parameter }) => parameter === 'q')
      ? undefined
      : (table.state.search ?? ''),
    (search, options) => table.update({ search: search || undefined }, options),
    searchDelay,
    (search) => searchProblem({ ...table.state, search }, table.description?.settings.limits, locale),
  );
  if (!table.description?.settings.searchable) return null;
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
          placeholder={messages.searchPlaceholder}
          autoComplete="off"
          spellCheck={false}
        />
        {text && (
          <button type="button" className="rc-button" aria-label={messages.clearSearch} onClick={clear}>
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
