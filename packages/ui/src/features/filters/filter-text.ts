import type {
  AnyFilters,
  DatePreset,
  FilterDescription,
  FilterValue,
  Operator,
  Scalar,
} from '@rowcall/tables/protocol';
import { midnightOf } from '../../base/locale/calendar.ts';
import type { Numeric } from '../../base/locale/formats.ts';
import type { Locale } from '../../base/locale/use-locale.ts';
import type { OperatorName } from '../../base/locale/words/filters.ts';
import { lookUp } from '../../base/values/look-up.ts';
import { entriesOf, scalarKey } from '../../model/conditions/filter-state.ts';

/** What it takes to put conditions into words. */
export interface Wording extends Locale {
  timeZone: string;
  /** The label of a related row. */
  labelOf?(filter: FilterDescription, value: Scalar): string | undefined;
}

type Names = Partial<Record<Operator | 'notNull', OperatorName>>;

const dateNames: Names = { eq: 'on', ne: 'notOn', gt: 'after', gte: 'onOrAfter', lt: 'before', lte: 'onOrBefore' };
const listNames: Names = { in: 'hasAny', notIn: 'hasNone' };
const singularNames: Names = { in: 'eq', notIn: 'ne' };
const LISTED_VALUES = 3;

function isDateFilter({ type }: FilterDescription): boolean {
  return type === 'date' || type === 'dateTime';
}

export function isClockFilter(filter: FilterDescription): filter is FilterDescription & { type: 'time' | 'duration' } {
  return filter.type === 'time' || filter.type === 'duration';
}

export function operatorText(filter: FilterDescription, operator: Operator | 'notNull', { messages }: Locale): string {
  const own = filter.type === 'time' && lookUp(messages.timeOperators, operator);
  if (own) return own;
  const names = isDateFilter(filter) ? dateNames : filter.type === 'list' ? listNames : {};
  return messages.filterOperators[names[operator] ?? operator];
}

export function valueText(filter: FilterDescription, value: Scalar, wording: Wording): string {
  const { messages, formats, translate, timeZone } = wording;
  const choice = filter.choices?.find((known) => scalarKey(known.value) === scalarKey(value));
  if (choice) return translate(choice.label);
  if (typeof value === 'boolean') return value ? messages.yes : messages.no;
  if (value instanceof Date) return formats.date(value, 'dateTime', timeZone);
  if (filter.type === 'number') return formats.number(value as Numeric);
  // The end of the day, without seconds like the start of its range.
  if (filter.type === 'time' && value === '24:00:00') return '24:00';
  if (isClockFilter(filter)) return formats[filter.type](String(value)) ?? String(value);
  const day = isDateFilter(filter) && midnightOf(String(value));
  if (day) return formats.date(day, 'date', 'UTC');
  return wording.labelOf?.(filter, value) ?? String(value);
}

/** In quotes if it is empty or has a space at an end, which would not be seen. */
export function optionText(filter: FilterDescription, value: Scalar, wording: Wording): string {
  const text = valueText(filter, value, wording);
  return text === '' || text !== text.trim() ? wording.messages.quotedValue(text) : text;
}

/** The first few values, and how many more there are. */
export function valuesText(filter: FilterDescription, values: readonly Scalar[], wording: Wording): string {
  const { messages, formats } = wording;
  const texts = values
    .slice(0, LISTED_VALUES)
    .map((value) =>
      filter.type === 'text'
        ? messages.quotedValue(valueText(filter, value, wording))
        : optionText(filter, value, wording),
    );
  const listed = texts.join(filter.type === 'number' ? '; ' : ', ');
  const more = values.length - texts.length;
  return more > 0 ? `${listed} ${messages.moreValues(formats.number(more))}` : listed || messages.filterNothing;
}

/** What follows a filter's label: "is at least 60 and is not 90". */
export function conditionsText(filter: FilterDescription, value: FilterValue, wording: Wording): string {
  const { messages } = wording;
  const and = ` ${messages.filterAnd} `;
  const texts = (entriesOf(value) as [Operator, Scalar | Scalar[]][]).map(([operator, operand]) => {
    if (operator === 'isNull') return operatorText(filter, operand ? 'isNull' : 'notNull', wording);
    const values = [operand].flat();
    const singular = values.length === 1 && filter.type !== 'list' ? singularNames[operator] : undefined;
    const verb = singular ? messages.filterOperators[singular] : operatorText(filter, operator, wording);
    if (operator === 'within') return `${verb} ${messages.datePresets[operand as DatePreset]}`;
    if (operator === 'between') return `${verb} ${values.map((end) => valueText(filter, end, wording)).join(and)}`;
    return `${verb} ${valuesText(filter, values, wording)}`;
  });
  return texts.join(and) || `${messages.filterOperators.eq} ${messages.filterAnything}`;
}

/** Nested groups as one sentence, with brackets where they are needed. */
export function groupText(
  group: AnyFilters,
  filters: readonly FilterDescription[],
  wording: Wording,
  isNested = false,
): string {
  const { messages, translate } = wording;
  const join = (texts: string[], key: 'and' | 'or', bracketed: boolean): string => {
    if (texts.length === 0) return key === 'and' ? messages.filterAnything : messages.filterNothing;
    const text = texts.join(` ${key === 'and' ? messages.filterAnd : messages.filterOr} `);
    return bracketed && texts.length > 1 ? `(${text})` : text;
  };
  const entries = entriesOf(group);
  const hasNeighbours = isNested || entries.length > 1;
  const texts = entries.map(([name, entry]) => {
    if (name === 'not') return `${messages.filterNot} (${groupText(entry as AnyFilters, filters, wording)})`;
    if (name === 'and' || name === 'or') {
      const members = entry as AnyFilters[];
      const nested = hasNeighbours || members.length > 1;
      return join(
        members.map((member) => groupText(member, filters, wording, nested)),
        name,
        hasNeighbours,
      );
    }
    const filter = filters.find((known) => known.name === name);
    if (!filter) return name;
    const text = `${translate(filter.label)} ${conditionsText(filter, entry as FilterValue, wording)}`;
    return hasNeighbours && entriesOf(entry as FilterValue).length > 1 ? `(${text})` : text;
  });
  return join(texts, 'and', isNested);
}
