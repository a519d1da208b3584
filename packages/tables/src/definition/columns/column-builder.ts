import { DefinitionError } from '../../errors/definition-error.ts';
import type { DateFormat } from '../../protocol/display.ts';
import type { ColumnDescription, FilterType, Summary } from '../../protocol/index.ts';
import { isPlainObject } from '../../protocol/plain-object.ts';
import { MICROSECONDS } from '../../query/clock-values.ts';
import type { StoredAs } from '../../query/interpretation.ts';
import type { ChoiceMap } from '../choices.ts';
import { checkDateFormat } from '../date-format.ts';
import type { FilterSettings, TextOptions } from '../filters/filter-definition.ts';
import type { Implementation } from '../implementation.ts';
import type { AnyShape } from '../table-shape.ts';
import type { Column, GroupOptions, SortOptions } from './column.ts';
import {
  type Adjuster,
  type ColumnDefinition,
  type DisplayDefinition,
  type GivenCallback,
  recordCallback,
} from './column-definition.ts';
import { letterCase } from './letter-case.ts';

/** A column that has every filter, and takes every path. */
type CheckedColumn = Column<AnyShape, string, string, unknown, unknown, unknown, `filter:${FilterType}`>;

type DisplayOptions = Pick<DisplayDefinition, 'reads'> & { readonly value?: unknown };

type IconOptions = DisplayOptions & { readonly default?: string };

type Icon = string | Readonly<Record<string, string>> | ((record: never, ctx: never) => unknown);

/** What a `Column` is at run time. The interface has the types and the documentation. */
export class ColumnBuilder implements Implementation<CheckedColumn, ColumnBuilder> {
  readonly definition: ColumnDefinition;

  constructor(definition: ColumnDefinition) {
    this.definition = Object.freeze(definition);
    Object.freeze(this);
  }

  #with(change: Partial<ColumnDefinition>): ColumnBuilder {
    return new ColumnBuilder({ ...this.definition, ...change });
  }

  sortable({ order }: SortOptions = {}): ColumnBuilder {
    return this.#with({ sortable: true, ...(order && { order }) });
  }

  storedAs(storedAs: StoredAs): ColumnBuilder {
    const digits = isPlainObject(storedAs) ? Object.entries(storedAs) : [];
    const isKnown =
      digits.length === 1
        ? digits.every(([name, count]) => /^(minorUnits|scale)$/.test(name) && /^[12]?\d$/.test(String(count)))
        : storedAs === 'julianDays' || storedAs === 'text' || Object.hasOwn(MICROSECONDS, String(storedAs));
    if (isKnown) return this.#with({ storedAs });
    throw new DefinitionError(
      `storedAs() takes one of ${Object.keys(MICROSECONDS).join(', ')}, julianDays, text, or { minorUnits } or { scale } from 0 to 29.`,
    );
  }

  searchable(search: TextOptions = {}): ColumnBuilder {
    return this.#with({ search });
  }

  filterable(filter: FilterSettings = {}): ColumnBuilder {
    return this.#with({ filter });
  }

  summarize(...summaries: Summary[]): ColumnBuilder {
    return this.#with({ summaries: [...new Set([...this.definition.summaries, ...summaries])] });
  }

  groupable(group: GroupOptions = {}): ColumnBuilder {
    return this.#with({ group });
  }

  editable(edit: object = {}): ColumnBuilder {
    return this.#with({ edit });
  }

  as(name: string): ColumnBuilder {
    return this.#with({ name });
  }

  visible(when: (ctx: never) => boolean): ColumnBuilder {
    const earlier = this.definition.visible;
    return this.#with({ visible: earlier ? (ctx) => earlier(ctx) === true && when(ctx) : when });
  }

  align(align: ColumnDescription['align']): ColumnBuilder {
    return this.#with({ align });
  }

  props(props: Record<string, unknown>): ColumnBuilder {
    return this.#with({ props: { ...this.definition.props, ...props } });
  }

  export(value: false | GivenCallback): ColumnBuilder {
    return this.#with({ export: value && recordCallback(value) });
  }

  label(label: string): ColumnBuilder {
    return this.#with({ label });
  }

  hidden(): ColumnBuilder {
    return this.#with({ visibility: 'hidden' });
  }

  hiddenByDefault(): ColumnBuilder {
    return this.definition.visibility === 'hidden' ? this : this.#with({ visibility: 'optional' });
  }

  wrap(): ColumnBuilder {
    return this.#with({ wrap: true });
  }

  fit(): ColumnBuilder {
    return this.#with({ fit: true });
  }

  className(className: string, headerClassName?: string): ColumnBuilder {
    return this.#with({ className, headerClassName });
  }

  options(options: object): ColumnBuilder {
    return this.#with({ options: { ...this.definition.options, ...options } });
  }

  accessor(path: string): ColumnBuilder {
    return this.#with({ stored: { from: 'path', path } });
  }

  value(value: GivenCallback): ColumnBuilder {
    return this.#with({ value: recordCallback(value) });
  }

  #adjust(adjuster: Adjuster): ColumnBuilder {
    return this.#with({ adjusters: [...this.definition.adjusters, adjuster] });
  }

  adjust(value: (value: never) => unknown): ColumnBuilder {
    return this.#adjust({ value });
  }

  adjustLabel(label: (label: string, value: never) => string): ColumnBuilder {
    return this.#adjust({ label });
  }

  choices(choices: ChoiceMap): ColumnBuilder {
    if (this.definition.stored?.from === 'path' && !this.definition.value)
      throw new DefinitionError(
        'choices() is for a computed column. Give a stored one its choices in c.enum() or c.boolean().',
      );
    return this.#with({ choices });
  }

  fallback(fallback: unknown = 'N/A'): ColumnBuilder {
    return this.#adjust({ value: (value: unknown) => value ?? fallback, keepsValues: true });
  }

  uppercase(): ColumnBuilder {
    return this.#adjust({ text: letterCase.uppercase });
  }

  lowercase(): ColumnBuilder {
    return this.#adjust({ text: letterCase.lowercase });
  }

  ucFirst(): ColumnBuilder {
    return this.#adjust({ text: letterCase.ucFirst });
  }

  ucWords(): ColumnBuilder {
    return this.#adjust({ text: letterCase.ucWords });
  }

  #display(type: DisplayDefinition['type'], options: object = {}): ColumnBuilder {
    return this.#with({ displays: [...this.definition.displays, { ...options, type }] });
  }

  text(options?: DisplayOptions): ColumnBuilder {
    return this.#display('text', options);
  }

  badge(options?: DisplayOptions): ColumnBuilder {
    return this.#display('badge', options);
  }

  date(options?: DisplayOptions & { readonly format?: DateFormat }): ColumnBuilder {
    checkDateFormat(options?.format);
    return this.#display('date', options);
  }

  number(options?: DisplayOptions): ColumnBuilder {
    return this.#display('number', options);
  }

  money(options?: DisplayOptions): ColumnBuilder {
    return this.#display('money', options);
  }

  enum(options?: DisplayOptions): ColumnBuilder {
    return this.#display('enum', options);
  }

  boolean(options?: DisplayOptions): ColumnBuilder {
    return this.#display('boolean', options);
  }

  list(options?: DisplayOptions): ColumnBuilder {
    return this.#display('list', options);
  }

  link(options?: DisplayOptions): ColumnBuilder {
    return this.#display('link', options);
  }

  copyable(options?: DisplayOptions): ColumnBuilder {
    return this.#display('copyable', options);
  }

  component(name: string, options?: DisplayOptions): ColumnBuilder {
    return this.#display('component', { ...options, name });
  }

  withIcon(icon: Icon, options?: IconOptions): ColumnBuilder {
    return this.#display('icon', iconOptions(icon, false, options));
  }

  asIcon(icon: Icon, options?: IconOptions): ColumnBuilder {
    return this.#display('icon', iconOptions(icon, true, options));
  }
}

/** The definition of the column that one of the app's callbacks has returned. */
export function columnDefinitionOf(column: unknown, callback: string): ColumnDefinition {
  if (column instanceof ColumnBuilder) return column.definition;
  throw new DefinitionError(`${callback} must return the column.`);
}

function iconOptions(icon: Icon, only: boolean, { default: fallback, ...options }: IconOptions = {}): object {
  if (typeof icon === 'object') return { ...options, only, icons: icon, icon: fallback };
  return {
    ...options,
    only,
    icon: typeof icon === 'function' ? (record: never, ctx: never) => icon(record, ctx) ?? fallback : icon,
  };
}
