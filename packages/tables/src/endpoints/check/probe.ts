import { DefinitionError } from '../../errors/definition-error.ts';
import { and, type Condition, not, or } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import type { GroupLevel } from '../../query/query.ts';
import { type FacetQuery, keyOrder, type SummaryQuery } from '../../query/query.ts';
import type { Source } from '../../query/source.ts';
import type { Part } from './findings.ts';

/** One thing that a request may ask of the source. */
export interface Probe {
  readonly part: Part;
  /** What is wrong if it fails: `It cannot be sorted`. */
  readonly failure: string;
  readonly remedy: string;
  /** If this one fails, the later probes of its part would only say so again. */
  readonly isBasic?: boolean;
  readonly fields?: readonly Field[];
  readonly sort?: Field;
  readonly conditions?: readonly Condition[];
  readonly summaries?: SummaryQuery['summaries'];
  readonly group?: GroupLevel;
  readonly facet?: Pick<FacetQuery, 'value' | 'label'>;
}

/** A database checks the whole statement, and then reads no row. With `or([])` the engine would send nothing. */
const noRow = not(and([]));

/** Asks the source for all that the probes name, over no rows, in as few statements as it can. */
export async function runProbes(source: Source, key: readonly Field[], probes: readonly Probe[]): Promise<void> {
  const fields = probes.flatMap((probe) => probe.fields ?? []);
  const sorts = probes.flatMap((probe) => probe.sort ?? []);
  const tests = probes.flatMap((probe) => probe.conditions ?? []).flatMap(testsOf);
  const summaries = probes.flatMap((probe) => probe.summaries ?? []);
  const window = { where: noRow, offset: 0, limit: 1 };
  if (fields.length > 0 || sorts.length > 0) {
    const order = [...sorts.map((field) => ({ field, desc: false, nullsFirst: false })), ...keyOrder(key)];
    await source.page({ ...window, fields: fields.filter(({ many }) => !many), order });
  }
  // A list is read only for the rows of a page, so without rows it must be tested instead.
  for (const field of fields) if (field.many) tests.push({ kind: 'null', field });
  // A table without a key may have no field to ask for.
  if (tests.length > 0 || key.length === 0)
    await source.count({ where: tests.length > 0 ? and([noRow, or(tests)]) : noRow, limit: 1 });
  if (summaries.length > 0) await source.summaries?.({ where: noRow, summaries });
  for (const { facet } of probes)
    if (facet) await source.facets?.({ ...facet, where: noRow, containing: 'a', limit: 1 });
  for (const { group } of probes) {
    if (group && !source.groups) throw new DefinitionError('Its source has no "groups" method.');
    if (group)
      await source.groups?.({ ...window, by: [group], summaries: [], order: [{ of: 'key', index: 0, desc: false }] });
  }
}

/** Taken apart, because the planner drops the rest of an `and` when one of its tests can match nothing. */
function testsOf(condition: Condition): Condition[] {
  if ('conditions' in condition) return condition.conditions.flatMap(testsOf);
  return condition.kind === 'not' ? testsOf(condition.condition) : [condition];
}
