import type { Item } from './declarations.ts';

/** The first pattern that matches `file#Owner.name` names the page in docs/ that has the rules. */
const rules: readonly (readonly [RegExp, string])[] = [
  [/definition-error/, 'errors'],
  [/\.(beforeQuery|afterData|withoutHooks|use|parseInput|adopt)$|definition\/hooks/, 'hooks'],
  [/\.withoutEntityFilters$/, 'deleted-rows'],
  [/^packages\/tables\/src\/definition.*\.(timeZone|pageSize)$/, 'defaults'],
  [/\.(where|limits|timeLimit)$|definition\/limits/, 'security'],
  [/[./](csrf|checkboxes)$/, 'actions'],
  [/\.(locale|messages|translate)$|\/locale\//, 'translation'],
  [/[./]export(?!s)|TableExport/, 'export'],
  [/view-|views|stored-state|\/state\/|\/url-/, 'state'],
  [/prefetch-table/, 'server-rendering'],
  [/use-query-table/, 'plain-trpc'],
  [/drizzle/, 'drizzle'],
  [/\/testing\/|table-caller/, 'testing'],
  [/check-tables|findings|\.storedAs$/, 'existing-database'],
  [/^packages\/ui.*(Editor|edit)/, 'edits-interface'],
  [/\.edit(s|able)$|edit-options|protocol\/edits/, 'edits'],
  [/^packages\/ui.*[gG]roup/, 'groups-interface'],
  [/\.groupable$|GroupsInput|protocol\/groups/, 'groups'],
  [/^packages\/ui.*([aA]ction|[sS]election|\.mutate$)/, 'actions-interface'],
  [/[aA]ction/, 'actions'],
  [/^packages\/ui.*[fF]ilter/, 'filter-controls'],
  [/[fF]ilter|\.search(able)?$|\.timeZone$|transformers|operators/, 'filters'],
  [/\.(from|key|extendSources)$|src\/query\//, 'sources'],
  [/display|\.dateFormats$|renderer-types|registry|\/cells\//, 'cells'],
  [/^packages\/ui.*\/model\//, 'headless'],
  [/^packages\/ui/, 'interface'],
  [/\.count$|\.pageSize$/, 'performance'],
  [/[cC]olumn|\.(defaultSort|populate)$/, 'columns'],
  [/\.settings$/, 'hooks'],
  [/src\/protocol\//, 'plain-trpc'],
];

export function taskPage({ place, owner, name }: Item): string {
  const subject = `${place.replace(/:.*/, '')}#${owner}.${name}`;
  // A column's `count()` and the like share their names with settings of a table.
  if (owner === 'ColumnFactory' || owner === 'ColumnFactoryFor') return 'columns';
  return rules.find(([pattern]) => pattern.test(subject))?.[1] ?? 'concepts';
}
