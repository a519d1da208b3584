import type { FacetOption, Scalar } from '@rowcall/tables/protocol';
import { type ReactNode, useId, useState } from 'react';
import { foldText } from '../../../base/parsing/fold-text.ts';
import { scalarKey } from '../../../model/conditions/filter-state.ts';
import { Badge } from '../../cells/badge.tsx';
import { optionText } from '../filter-text.ts';
import type { Editing } from './read-condition.ts';

export interface OptionsProps {
  editing: Editing;
  multiple: boolean;
  chosen: readonly Scalar[];
  /** What the options were found by. Declared choices are searched here, because only the browser has their translations. */
  search: string;
  facets?: readonly FacetOption[];
  onChange(chosen: readonly Scalar[]): void;
}

type Listed = ReadonlyMap<string, { value: Scalar; label: string }>;

export function declaredValues({ filter }: Editing): Scalar[] | undefined {
  return filter.choices?.map(({ value }) => value) ?? (filter.operand === 'boolean' ? [true, false] : undefined);
}

/** The boxes of a checklist. Until the search changes each keeps its place, whatever its count becomes, and new ones go last. */
export function Options({ editing, multiple, chosen, onChange, search, facets }: OptionsProps): ReactNode {
  const { filter, wording } = editing;
  const name = useId();
  const found = new Map(facets?.map((option) => [scalarKey(option.value), option]));
  const chosenKeys = new Set(chosen.map(scalarKey));
  const declared = declaredValues(editing);
  const [earlier, setEarlier] = useState<{ search: string; listed: Listed }>({ search, listed: new Map() });
  const listed = new Map(earlier.search === search ? earlier.listed : []);
  for (const value of [...(declared ?? []), ...(facets ?? []).map((option) => option.value), ...chosen]) {
    const key = scalarKey(value);
    const labelOf = (): string | undefined => found.get(key)?.label;
    const label =
      (!found.has(key) && earlier.listed.get(key)?.label) || optionText(filter, value, { ...wording, labelOf });
    if (!declared || chosenKeys.has(key) || foldText(label).includes(foldText(search)))
      listed.set(key, { value, label });
  }
  if (earlier.search !== search || earlier.listed.size !== listed.size) setEarlier({ search, listed });

  const toggle = (key: string, value: Scalar): void => {
    if (!multiple) onChange([value]);
    else onChange(chosenKeys.has(key) ? chosen.filter((one) => scalarKey(one) !== key) : [...chosen, value]);
  };
  if (listed.size === 0) {
    return declared ? (
      <p className="rc-filter-note" role="status">
        {wording.messages.noOptions}
      </p>
    ) : null;
  }
  const hasBadges = filter.choices?.some(({ color }) => color);
  return (
    <fieldset className="rc-options" aria-label={wording.translate(filter.label)}>
      {[...listed].map(([key, { value, label }]) => (
        <label key={key} className="rc-option">
          <input
            type={multiple ? 'checkbox' : 'radio'}
            name={name}
            checked={chosenKeys.has(key)}
            onChange={() => toggle(key, value)}
          />
          <span>
            {hasBadges ? (
              <Badge color={filter.choices?.find((choice) => scalarKey(choice.value) === key)?.color}>{label}</Badge>
            ) : (
              <bdi>{label}</bdi>
            )}
          </span>{' '}
          {facets && <small>{wording.formats.number(found.get(key)?.count ?? 0)}</small>}
        </label>
      ))}
    </fieldset>
  );
}
