// For the type checker: whether each `{ field }` and `{placeholder}` of a display names something. A later call may
// still add that name, so only `mount` can tell.
import type { MeantBy, NamesIn } from './mistakes.ts';
import type { HasPath } from './paths.ts';
import type { ColumnsOf, TableTypes } from './table-types.ts';

type ColumnNames<T extends TableTypes> = ColumnsOf<T>['id' | 'name'] | '_key';

type Misspelt<T extends TableTypes, Name extends string> = MeantBy<Name, ColumnNames<T> | (keyof T['record'] & string)>;

/** Where a hook or a source may supply names that its type does not show, only an evident misspelling is refused. */
type Undeclared<T extends TableTypes, Name extends string> =
  string extends NamesIn<T['otherFields']>
    ? `A display names "${Name}". Write "${Misspelt<T, Name>}".`
    : Name extends NamesIn<T['otherFields']>
      ? never
      : `A display names "${Name}", which is no column and no field of the record. Correct it, or add such a column.`;

type Mistake<T extends TableTypes, Name extends string> =
  Name extends ColumnNames<T> ? never : true extends HasPath<T['record'], Name> ? never : Undeclared<T, Name>;

/** A message for each name that the table's displays use and the table lacks. */
export type FieldMistakes<T extends TableTypes> = Mistake<T, NamesIn<ColumnsOf<T>['displayed']>>;
