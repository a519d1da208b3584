import type { FilterType } from '../../protocol/index.ts';
import { asInterface, type Implementation } from '../implementation.ts';
import type { AnyShape } from '../table-shape.ts';
import type { FilterDefinition, FilterKind, FilterSettings } from './filter-definition.ts';
import type { FilterFactory } from './filter-factory-types.ts';
import { filterKinds } from './filter-kinds.ts';

function of(kind: FilterKind, path: string, given: FilterSettings & { name?: string } = {}): FilterDefinition {
  const { name = path, ...options } = given;
  return Object.freeze({ name, path, kind, options });
}

function callback(name: string, options: FilterSettings & { type: FilterType }): FilterDefinition {
  return Object.freeze({
    name,
    path: null,
    kind: filterKinds[options.type],
    options: { operators: ['eq'] as const, ...options },
  });
}

/** What a `FilterFactory` is at run time. The interface has the types and the documentation. */
const filterFactory: Implementation<FilterFactory<AnyShape>, FilterDefinition> = Object.freeze({
  text: of.bind(null, filterKinds.text),
  number: of.bind(null, filterKinds.number),
  boolean: of.bind(null, filterKinds.boolean),
  enum: of.bind(null, filterKinds.enum),
  date: of.bind(null, filterKinds.date),
  dateTime: of.bind(null, filterKinds.dateTime),
  time: of.bind(null, filterKinds.time),
  duration: of.bind(null, filterKinds.duration),
  relation: of.bind(null, filterKinds.relation),
  list: of.bind(null, filterKinds.list),
  callback,
  of,
});

export type FiltersCallback = (f: FilterFactory<AnyShape>) => readonly unknown[];

export function buildFilters(build: FiltersCallback): readonly FilterDefinition[] {
  // A `Filter` is the type checker's label on the definition that the factory has made.
  return build(asInterface(filterFactory)) as readonly FilterDefinition[];
}
