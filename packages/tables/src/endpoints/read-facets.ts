import { badRequest, quoted } from '../errors/bad-request.ts';
import { keyRemedy } from '../errors/needs-key.ts';
import type { FacetOption, Scalar, TableFacets } from '../protocol/index.ts';
import { and } from '../query/condition.ts';
import { isDecimal, shortestDecimal } from '../query/decimal.ts';
import { isNumeric } from '../query/field.ts';
import type { FacetCount } from '../query/source.ts';
import { fold, normalizeTyped } from '../query/text.ts';
import { labelMatcher, runsInJavaScript, textSide, wholeSpellings } from '../query/text-matching.ts';
import { checkChosenRows, matchingFields } from '../request/check-state.ts';
import { allOf } from '../request/filters/check-filters.ts';
import { checkText } from '../request/filters/operands.ts';
import { operatorCondition } from '../request/filters/operator-condition.ts';
import type { OpenTable } from '../request/open-table.ts';
import { readHistogram } from './groups/histogram.ts';
import { asFilterFinds } from './text-options.ts';

export const facetFields: readonly string[] = [...matchingFields, 'filter', 'optionSearch', 'histogram'];

const TEXTS_FOR_AN_OPTION = 10;

/** Counts apply the scope, the search and every filter but the facet's own. */
export async function readFacets(table: OpenTable, given: Readonly<Record<string, unknown>>): Promise<TableFacets> {
  const { source, scope, limits } = table;
  const filter = table.filters.find(({ description }) => description.name === given.filter);
  if (!filter) throw badRequest('filter', `there is no filter ${quoted(given.filter)}.`);
  const { field: value, labelField: label, description, comparison } = filter;
  const { search, criteria, within, timeZone } = checkChosenRows(table, given);
  const own = criteria.filter((criterion) => criterion.filter === description.name);
  const where = and([scope, search, allOf(criteria.filter((criterion) => !own.includes(criterion))), within]);
  const { histogram = false } = given;
  if (typeof histogram !== 'boolean')
    throw badRequest('histogram', `true or false is expected, not ${quoted(histogram)}.`);
  if (histogram) {
    if (value && description.histogram)
      return { options: [], histogram: await readHistogram(table, value, where, timeZone) };
    throw badRequest('histogram', `"${description.name}" has none. Only the filter of a groupable date or number has.`);
  }
  if (!value || !label || (value.type === 'dateTime' && !value.relation))
    throw badRequest('filter', `"${description.name}" has no options to list.`);
  if (value.many && table.key.length === 0)
    throw badRequest('filter', `this table has no key, so the options of a list cannot be counted. ${keyRemedy}.`);
  const { facets } = source;
  if (!facets) throw badRequest('filter', "this table's source cannot list options.");
  const typed = normalizeTyped(checkText(given.optionSearch ?? '', 'optionSearch', limits.searchLength));

  const { choices } = description;
  const transformers = comparison.text?.transformers ?? [];
  // Labels of choices are not in the database, so only a transformer's JavaScript can reach them.
  const labelled = labelMatcher(typed, comparison.text && runsInJavaScript(comparison.text) ? transformers : []);
  const option = (found: FacetCount): FacetOption => ({
    value: found.value,
    label: choices?.find((choice) => choice.value === found.value)?.label ?? String(found.label ?? found.value),
    count: found.count,
  });
  // The labels of choices are in the definition, where the source cannot search them.
  const narrowed = choices
    ? { among: choices.filter((choice) => labelled(choice.label)).map((choice) => choice.value) }
    : { containing: typed, ...(source.interprets && transformers.length > 0 && { transformers }) };
  const query = { where, value, label, limit: limits.facetOptions, ...(typed && narrowed) };
  const isTextFilter = description.type === 'text';
  // Then the rows that an option finds are not those that have its value, nor those of its other spellings.
  const isRecounted =
    comparison.own.some(({ operators }) => operators.includes('eq')) ||
    (Boolean(comparison.text && filter.settings.transformers?.length) && value.type !== 'text') ||
    (comparison.text !== null && !isTextFilter);
  const text = isTextFilter && value.type === 'text' && !filter.settings.where && !isRecounted ? comparison.text : null;
  // With all of a column's texts at hand, the other spellings of an option need no second reading of the table.
  const most = limits.facetOptions * (text && runsInJavaScript(text) ? TEXTS_FOR_AN_OPTION : 1);
  const all = await facets({ ...query, limit: most });
  const stored = all.slice(0, limits.facetOptions);
  const isCut = all.length >= limits.facetOptions || typed !== '';
  const everyText = all.length < most && typed === '' ? all : undefined;
  const options = (text ? await asFilterFinds(source, query, text, stored, everyText) : stored).map(option);

  const identity = (one: Scalar): Scalar => {
    if (one instanceof Date) return one.getTime();
    if (text && runsInJavaScript(text)) return textSide(text, 'column')(normalizeTyped(String(one)));
    if (description.type === 'text') return fold(normalizeTyped(String(one)));
    return isNumeric(value.type) && isDecimal(String(one)) ? shortestDecimal(one as number) : one;
  };
  const unlisted = (): Scalar[] => {
    const listed = new Set(options.map((one) => identity(one.value)));
    return [...new Set(own.flatMap(({ chosen }) => chosen))].filter((one) => !listed.has(identity(one)));
  };
  const among = (rows: typeof where): Promise<readonly FacetCount[]> => {
    const values = description.type === 'text' && value.type !== 'text' ? [] : unlisted();
    return values.length > 0
      ? facets({ where: rows, value, label, among: values, limit: values.length })
      : Promise.resolve([]);
  };
  // A chosen value stays listed: with its count if the bound cut it off, else at zero. Its label comes from within the
  // scope, so a key that the caller merely guessed reveals nothing.
  if (isCut && text) {
    const chosen = unlisted().map((one) => ({ value: one, label: one, count: 0 }));
    options.push(...(await asFilterFinds(source, query, text, chosen, everyText)).map(option));
  } else if (isCut) for (const found of await among(where)) options.push(option(found));
  if (label !== value) for (const found of await among(scope)) options.push(option({ ...found, count: 0 }));
  for (const one of unlisted()) options.push(option({ value: one, label: one, count: 0 }));
  if (!isRecounted) return { options };
  for (const one of options) {
    const operand = isTextFilter ? wholeSpellings(String(one.value)) : [one.value];
    const finds = operatorCondition({ field: value, timeZone, ...comparison }, 'in', operand);
    one.count = await source.count({ where: and([where, finds]) });
  }
  return { options: options.sort((a, b) => b.count - a.count) };
}
