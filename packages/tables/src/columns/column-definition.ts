import type { ChoiceMap } from '../definition/choices.ts';
import type { Kind } from '../definition/kind.ts';
import type { FilterSettings, TextOptions } from '../filters/filter-definition.ts';
import type { ColumnDescription, Summary } from '../protocol/index.ts';
import type { Aggregate, FieldType, SqlExpression } from '../query/field.ts';
import type { AnyColumn } from './column.ts';

/** A function of a row's record. Without `reads` it gets the whole record. */
export interface RecordCallback<Result = unknown> {
  readonly reads?: readonly string[] | undefined;
  readonly run: (record: never, ctx: never) => Result;
}

/** Where a column's stored value comes from: what it is sorted, searched and filtered by. */
export type Stored =
  | { readonly from: 'path'; readonly path: string }
  | { readonly from: 'aggregate'; readonly aggregate: Aggregate; readonly path: string }
  | {
      readonly from: 'sql';
      readonly sql: SqlExpression;
      readonly type: FieldType;
      readonly scale?: number | undefined;
    };

export type Adjuster = (value: never) => unknown;

export type ColumnKind<Names extends string = string, Options = unknown> = Kind<AnyColumn, Names, Options>;

export interface ColumnDefinition {
  readonly id: string;
  readonly name: string;
  readonly label?: string | undefined;
  /** `null` takes the kind from the source. */
  readonly kind: ColumnKind | null;
  readonly options: object;
  readonly stored: Stored | null;
  /** Gives the value in place of the stored one. */
  readonly value?: RecordCallback;
  readonly adjusters: readonly Adjuster[];
  readonly choices?: ChoiceMap | undefined;
  readonly sortable?: boolean;
  readonly search?: TextOptions;
  readonly filter?: FilterSettings;
  readonly summaries: readonly Summary[];
  readonly visibility: ColumnDescription['visibility'];
  readonly visible?: (ctx: never) => boolean;
  readonly align?: ColumnDescription['align'];
  readonly props: Readonly<Record<string, unknown>>;
}
