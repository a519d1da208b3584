import type { FilterSettings, TextOptions } from '../filters/filter-definition.ts';
import type { ColumnDescription, Summary } from '../protocol/index.ts';
import type { Adjuster, ColumnDefinition } from './column-definition.ts';

/** What a `Column` is at run time. The interface has the types and the documentation. */
export class ColumnBuilder {
  readonly definition: ColumnDefinition;

  constructor(definition: ColumnDefinition) {
    this.definition = Object.freeze(definition);
    Object.freeze(this);
  }

  #with(change: Partial<ColumnDefinition>): ColumnBuilder {
    return new ColumnBuilder({ ...this.definition, ...change });
  }

  sortable(): ColumnBuilder {
    return this.#with({ sortable: true });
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

  as(name: string): ColumnBuilder {
    return this.#with({ name });
  }

  visible(when: (ctx: never) => boolean): ColumnBuilder {
    const earlier = this.definition.visible;
    return this.#with({ visible: earlier ? (ctx) => earlier(ctx) && when(ctx) : when });
  }

  align(align: ColumnDescription['align']): ColumnBuilder {
    return this.#with({ align });
  }

  props(props: Record<string, unknown>): ColumnBuilder {
    return this.#with({ props: { ...this.definition.props, ...props } });
  }

  adjust(adjuster: Adjuster): ColumnBuilder {
    return this.#with({ adjusters: [...this.definition.adjusters, adjuster] });
  }

  fallback(fallback: unknown = 'N/A'): ColumnBuilder {
    return this.adjust((value: unknown) => value ?? fallback);
  }
}
