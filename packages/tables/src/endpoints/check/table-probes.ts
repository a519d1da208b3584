import type { ActionDefinition } from '../../definition/actions/action-definition.ts';
import { mutationsOf } from '../../definition/actions/action-factory.ts';
import { pathField } from '../../query/field.ts';
import { fieldReaders } from '../../request/columns/displays.ts';
import type { Projection } from '../../request/columns/projection.ts';
import { editableColumns } from '../../request/edits/check-changes.ts';
import { permissionReader } from '../../request/edits/edit-readers.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { identifiersReader } from '../actions/checkboxes.ts';
import { addressReader, argumentsFor } from '../actions/offer-actions.ts';
import { adjustmentWarnings } from './adjusted-column.ts';
import { matchDatabase, projectColumn, readProbe, useProbes } from './column-probes.ts';
import { filterProbes } from './filter-probes.ts';
import { columnPart, type Findings, type Part, wholeTable } from './findings.ts';
import type { Probe } from './probe.ts';

/** What the open table no longer shows of its definition and source. */
export interface Declared {
  /** The ids and names of all columns, those with a mistake too. */
  readonly names: ReadonlySet<string>;
  readonly recordPaths: readonly string[];
  readonly isScoped: boolean;
}

/** The probes of all that requests may ask of the table. What is wrong before any statement goes to `findings`. */
export async function tableProbes(table: OpenTable, declared: Declared, findings: Findings): Promise<Probe[]> {
  const { definition, source } = table;
  const probes: Probe[] = [];
  let needsRecords =
    mutationsOf(definition.actions).some(({ action }) => action.context !== 'global') ||
    editableColumns(table).length > 0;
  const read = (part: Part, project: (projection: Projection) => void): Promise<unknown> =>
    findings.attempt(part, () => {
      const probe = readProbe(table, part, project);
      needsRecords ||= probe.needsRecords;
      probes.push(probe);
    });

  const row = {
    isField: (name: string) => declared.names.has(name),
    hooksAddFields: definition.steps.some((step) => 'hook' in step && step.hook.phase === 'afterData'),
  };
  for (const column of [...table.columns, ...table.withheld]) {
    const { id, summaries } = column.definition;
    const part = columnPart(id);
    await read(part, (projection) => projectColumn(table, column, projection, row));
    await findings.attempt(part, () => probes.push(...useProbes(table, column)));
    if (summaries.length > 0 && !source.summaries)
      findings.problem(part, 'The source has no "summaries" method. Add one, or remove .summarize().');
    const isFiltered = table.filters.some(({ description }) => description.column === id);
    for (const warning of adjustmentWarnings(column, isFiltered)) findings.warning(part, warning);
    if (column.editing?.description.type === 'relation' && !column.definition.edit?.among && declared.isScoped)
      findings.warning(
        part,
        'Its editor offers every related row that the entity filters leave, whatever the scope. Give editable() "among".',
      );
    if (column.definition.filter && table.withheld.includes(column))
      findings.warning(part, 'Its kind hides it from this caller, so its filter was not checked.');
  }
  for (const filter of table.filters) probes.push(...filterProbes(table, filter, findings));
  for (const action of withItems(definition.actions))
    await read({ name: `Action "${action.name}"` }, (projection) => {
      argumentsFor(table, action, projection);
      addressReader(
        action,
        fieldReaders(
          { source, columns: [], withheld: [], isWithheld: row.isField, hooksAddFields: row.hooksAddFields },
          projection,
        ),
      );
    });
  await read({ name: 'edits()' }, (projection) => permissionReader(table, editableColumns(table), projection));
  await read({ name: 'checkboxes()' }, (projection) => identifiersReader(table, projection));
  return needsRecords ? [...probes, ...recordProbes(table, declared.recordPaths)] : probes;
}

function withItems(actions: readonly ActionDefinition[]): ActionDefinition[] {
  return actions.flatMap((action) => [action, ...withItems(action.items)]);
}

/** Of the properties that no column shows. One that the database lacks would be `undefined` in every record. */
function recordProbes({ source, columns }: OpenTable, paths: readonly string[]): Probe[] {
  return paths.flatMap((path) => {
    const isShown = columns.some(({ field }) => field?.kind === 'path' && field.path === path);
    const info = isShown ? undefined : describable(() => source.describe(path));
    if (!info) return [];
    const failure = `Its actions or callbacks load whole records, whose property "${path}" cannot be read`;
    return { part: wholeTable, failure, remedy: matchDatabase, fields: [pathField(path, info)] };
  });
}

/** A property that no column may show, such as a hidden one, can still be in a record. */
function describable<Info>(describe: () => Info): Info | undefined {
  try {
    return describe();
  } catch {
    return undefined;
  }
}
