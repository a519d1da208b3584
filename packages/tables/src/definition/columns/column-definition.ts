import type { ColumnDescription, Display, Summary } from '../../protocol/index.ts';
import type { Aggregate, FieldType, SqlExpression } from '../../query/field.ts';
import type { StoredAs } from '../../query/interpretation.ts';
import type { ChoiceMap } from '../choices.ts';
import type { CellSettings } from '../edit-options.ts';
import type { FilterSettings, TextOptions } from '../filters/filter-definition.ts';
import type { Extension, Kind } from '../kind.ts';
import type { AnyColumn, GroupOptions, HasColumnTypes } from './column.ts';

/** A function of a row's record. Without `reads` it gets the whole record. */
export interface RecordCallback<Result = unknown> {
  readonly reads?: readonly string[] | undefined;
  readonly run: (record: never, ctx: never) => Result;
}

/** Where a column's stored value comes from: what it is sorted, searched and filtered by. */
type StoredValueDefinition =
  | { readonly from: 'path'; readonly path: string }
  | { readonly from: 'aggregate'; readonly aggregate: Aggregate; readonly path: string }
  | { readonly from: 'concat'; readonly paths: readonly string[]; readonly separator?: string | undefined }
  | {
      readonly from: 'sql';
      readonly reads?: readonly string[] | undefined;
      readonly sql: SqlExpression;
      readonly type: FieldType;
      readonly scale?: number | undefined;
    };

/** One that `keepsValues` replaces only NULL. */
export type Adjuster =
  | { readonly value: (value: never) => unknown; readonly keepsValues?: boolean }
  | { readonly text: (text: string) => string }
  | { readonly label: (label: string, value: never) => string };

export interface DisplayDefinition {
  readonly type: Display['type'];
  readonly reads?: readonly string[];
  readonly [option: string]: unknown;
}

/** A kind of column: one of `columnKinds`, or what `defineColumnKind` returns. */
export type ColumnKind<Names extends string = string, Options = unknown> = Kind<AnyColumn, Names, Options>;

export type ColumnExtension = Extension<AnyColumn, HasColumnTypes>;

export interface ColumnDefinition {
  readonly id: string;
  readonly name: string;
  readonly label?: string | undefined;
  /** `null` takes the kind from the source. */
  readonly kind: ColumnKind | null;
  readonly options: object;
  readonly stored: StoredValueDefinition | null;
  /** Gives the value in place of the stored one. */
  readonly value?: RecordCallback;
  readonly adjusters: readonly Adjuster[];
  readonly choices?: ChoiceMap | undefined;
  readonly storedAs?: StoredAs;
  /** It was given as its path alone. */
  readonly isShort?: boolean;
  readonly sortable?: boolean;
  readonly order?: 'declared';
  readonly search?: TextOptions;
  readonly filter?: FilterSettings;
  readonly group?: GroupOptions;
  readonly edit?: CellSettings;
  readonly summaries: readonly Summary[];
  readonly displays: readonly DisplayDefinition[];
  readonly export?: false | RecordCallback;
  readonly fit?: boolean;
  readonly wrap?: boolean;
  readonly className?: string;
  readonly headerClassName?: string | undefined;
  readonly visibility?: ColumnDescription['visibility'];
  readonly visible?: (ctx: never) => boolean;
  readonly align?: ColumnDescription['align'];
  readonly props: Readonly<Record<string, unknown>>;
}

export type GivenCallback = RecordCallback['run'] | { reads: readonly string[]; value: RecordCallback['run'] };

export function recordCallback(given: GivenCallback): RecordCallback {
  return typeof given === 'function' ? { run: given } : { reads: given.reads, run: given.value };
}
