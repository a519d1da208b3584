import type { Aggregate } from '../../query/field.ts';
import type { Sql } from '../fragment.ts';
import type { StoredForm, ValueWriter } from './codec.ts';
import { Codec } from './codec.ts';
/** Passes everything on to the codec of the stored values. Its subclasses change what their own values need. */
export class OuterCodec extends Codec {
  protected readonly inner: Codec;

  constructor(form: StoredForm, writer: ValueWriter, inner: Codec) {
    super(form, writer);
    this.inner = inner;
  }

  override get isDerived(): boolean {
    return this.inner.isDerived;
  }

  override get matchesLiterals(): boolean {
    return false;
  }

  override select(stored: Sql): Sql {
    return this.inner.select(stored);
  }

  override comparable(stored: Sql): Sql {
    return this.inner.comparable(stored);
  }

  override ordered(stored: Sql): Sql {
    return this.inner.ordered(stored);
  }

  override identity(stored: Sql): Sql {
    return this.inner.identity(stored);
  }

  override isNull(stored: Sql): Sql {
    return this.inner.isNull(stored);
  }

  override isNotNull(stored: Sql): Sql {
    return this.inner.isNotNull(stored);
  }

  override exact(stored: Sql): Sql {
    return this.inner.exact(stored);
  }

  override exactLiteral(exact: unknown): Sql {
    return this.inner.exactLiteral(exact);
  }

  override isExact(value: string | number | boolean): boolean {
    return this.inner.isExact(value);
  }

  override aggregated(aggregate: Aggregate, stored: Sql): Sql {
    return this.inner.aggregated(aggregate, stored);
  }
}
