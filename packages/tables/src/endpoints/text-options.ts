import type { Condition, TextComparison } from '../query/condition.ts';
import { and } from '../query/condition.ts';
import type { FacetQuery } from '../query/query.ts';
import type { FacetCount, Source } from '../query/source.ts';
import { runsInJavaScript, textSide, wholeSpellings } from '../query/text-matching.ts';

/** How many spellings of the listed texts are counted. */
const SPELLINGS = 10_000;

/**
 * A source counts each stored text by itself, but a text filter takes `Rome` and `ROME` for one. This lists such texts
 * once, in their commonest spelling, with the rows that ticking it finds. `everyText` has all the texts of those rows, if they are known.
 */
export async function asFilterFinds(
  source: Source,
  query: FacetQuery,
  comparison: TextComparison,
  found: readonly FacetCount[],
  everyText: readonly FacetCount[] | undefined,
): Promise<FacetCount[]> {
  const { value: field } = query;
  const finding = (options: readonly FacetCount[]): Condition =>
    and([
      query.where,
      {
        kind: 'text',
        field,
        match: 'equals',
        values: options.flatMap(({ value }) => wholeSpellings(String(value))),
        ...comparison,
      },
    ]);
  const counted = async (option: FacetCount): Promise<FacetCount> => ({
    ...option,
    count: await source.count({ where: finding([option]) }),
  });
  const options: FacetCount[] = [];
  if (!runsInJavaScript(comparison)) {
    for (const option of found) options.push(await counted(option));
  } else if (found.length > 0) {
    const [ofCell, ofValue] = [textSide(comparison, 'column'), textSide(comparison, 'value')];
    const all =
      everyText ?? (await source.facets?.({ where: finding(found), value: field, label: field, limit: SPELLINGS }));
    const byText = Map.groupBy(all ?? found, ({ value }) => ofCell(String(value)));
    for (const [option] of Map.groupBy(found, ({ value }) => ofCell(String(value))).values()) {
      if (!option) continue;
      const needles = new Set(wholeSpellings(String(option.value)).map(ofValue));
      const parts = [...needles].flatMap((needle) => byText.get(needle) ?? []);
      // A row may have several of the spellings in its list.
      const count = parts.reduce((sum, part) => sum + part.count, 0);
      options.push(field.many && parts.length > 1 ? await counted(option) : { ...option, count });
    }
  }
  return options.sort((a, b) => b.count - a.count);
}
