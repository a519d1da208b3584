import { DefinitionError } from '../../errors/definition-error.ts';
import type { Operator, Scalar } from '../../protocol/index.ts';
import { takesSeveralValues } from '../../protocol/operators.ts';
import type { Condition } from '../../query/condition.ts';
import type { FieldType } from '../../query/field.ts';
import { checkMatching } from '../../request/check-state.ts';
import type { ResolvedFilter } from '../../request/filters/resolve-filter.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { matchDatabase } from './column-probes.ts';
import { causeOf, columnPart, type Findings, isRefusal } from './findings.ts';
import type { Probe } from './probe.ts';

const samples: Partial<Record<FieldType, Scalar>> = {
  uuid: '00000000-0000-4000-8000-000000000000',
  boolean: true,
  date: '2000-01-01',
  dateTime: '2000-01-01',
  time: '12:00',
  duration: 'PT1H',
};

/** Tries the filter's default, each of its operators with a made-up value, and its list of options. */
export function filterProbes(table: OpenTable, filter: ResolvedFilter, findings: Findings): Probe[] {
  const { description, settings, field, labelField } = filter;
  const { name, column, operators } = description;
  const part = column === name ? columnPart(column) : { name: `Filter "${name}"` };
  const conditions: Condition[] = [];
  const attempt = (operator?: Operator): void => {
    const filters = operator && { [name]: { [operator]: operandFor(filter, operator) } };
    try {
      conditions.push(checkMatching({ ...table, columns: [], filters: [filter] }, { filters }).where);
    } catch (error) {
      if (error instanceof DefinitionError) findings.problem(part, error.message);
      else if (isRefusal(error) && !operator) findings.problem(part, `${causeOf(error)} Correct the "default".`);
      // The app's own callback may need a caller, or a value that means something to it.
      else if (!isRefusal(error))
        findings.warning(part, `Its "where" failed on a made-up value, so it was not checked: ${causeOf(error)}`);
    }
  };
  attempt();
  for (const operator of operators) attempt(operator);

  const remedy = settings.where
    ? 'Correct its "where".'
    : 'Remove the filter, or give it the kind that fits the value.';
  const probes: Probe[] = [{ part, failure: 'It cannot be filtered', remedy, conditions, isBasic: true }];
  if (field)
    probes.unshift({ part, failure: 'It cannot be read', remedy: matchDatabase, fields: [field], isBasic: true });
  if (field && labelField && description.faceted && field.type !== 'dateTime') {
    probes.push({
      part,
      failure: 'Its options cannot be listed',
      remedy: 'Give the filter another "optionLabel", or "faceted: false".',
      facet: { value: field, label: labelField },
    });
  }
  return probes;
}

function operandFor({ description, info }: ResolvedFilter, operator: Operator): Scalar | Scalar[] {
  if (operator === 'isNull') return true;
  if (operator === 'within') return 'today';
  // "1" passes for text and for a number.
  const value = description.choices?.[0]?.value ?? samples[info.type] ?? '1';
  if (operator === 'between') return [value, value];
  return takesSeveralValues(operator) ? [value] : value;
}
