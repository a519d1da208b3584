import { quoted } from '../errors/bad-request.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import type { Counting } from '../protocol/index.ts';
import { isTimeZone } from '../query/days.ts';
import type { DateFormats } from './date-format.ts';
import { checkDateFormat } from './date-format.ts';
import type { ExportOptions } from './export-format.ts';
import type { TextOptions } from './filters/filter-definition.ts';
import { defaultLimits, type Limits } from './limits.ts';
import type { Hook, InputParser, Middleware, SharedDefinition, Step } from './table-definition.ts';

/** What `Tables` and `Table` have in common at run time. The interfaces have the types and the documentation. */
export abstract class SharedBuilder<Definition extends SharedDefinition> {
  readonly definition: Definition;

  constructor(definition: Definition) {
    this.definition = Object.freeze(definition);
  }

  protected abstract get level(): Step['level'];

  protected abstract with(change: Partial<SharedDefinition>): this;

  use(middleware: Middleware): this {
    return this.with({ steps: [...this.definition.steps, { level: this.level, middleware }] });
  }

  beforeQuery(run: Hook['run']): this {
    return this.with({ steps: [...this.definition.steps, { level: this.level, hook: { phase: 'beforeQuery', run } }] });
  }

  afterData(run: Hook['run']): this {
    return this.with({ steps: [...this.definition.steps, { level: this.level, hook: { phase: 'afterData', run } }] });
  }

  views(views: SharedDefinition['views']): this {
    return this.with({ views });
  }

  parseInput(parseInput: InputParser): this {
    return this.with({ parseInput });
  }

  csrf(csrf: SharedDefinition['csrf']): this {
    return this.with({ csrf });
  }

  export(options: false | ExportOptions<never> = {}): this {
    return this.with({ export: { ...this.definition.export, ...options, enabled: options !== false } });
  }

  search(options: TextOptions): this {
    return this.with({ search: { ...this.definition.search, ...options } });
  }

  dateFormats(formats: DateFormats): this {
    for (const format of Object.values(formats)) checkDateFormat(format);
    return this.with({ dateFormats: { ...this.definition.dateFormats, ...formats } });
  }

  count(counting: Counting): this {
    if (!['auto', 'exact', 'none'].includes(counting)) {
      throw new DefinitionError(`count() takes "auto", "exact" or "none", not ${quoted(counting)}.`);
    }
    return this.with({ counting });
  }

  pageSize(size: number): this {
    return this.with({ pageSize: positive('pageSize()', size) });
  }

  timeLimit(milliseconds: number): this {
    return this.with({ timeLimit: Math.min(positive('timeLimit()', milliseconds), 2 ** 31 - 1) });
  }

  timeZone(timeZone: string): this {
    if (!isTimeZone(timeZone))
      throw new DefinitionError(`timeZone() takes an IANA name such as "Europe/Paris", not ${quoted(timeZone)}.`);
    return this.with({ timeZone });
  }

  limits(limits: Partial<Limits>): this {
    for (const [name, limit] of Object.entries(limits)) {
      if (!(name in defaultLimits))
        throw new DefinitionError(`There is no limit "${name}". There are ${Object.keys(defaultLimits).join(', ')}.`);
      positive(`The limit "${name}"`, limit);
    }
    return this.with({ limits: { ...this.definition.limits, ...limits } });
  }
}

function positive(what: string, value: number): number {
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new DefinitionError(`${what} takes a whole number from 1, not ${quoted(value)}.`);
}
