import { expectTypeOf, it } from 'vitest';
import { Author, type Context, Server, tables } from '../../fixtures/fleet.ts';
import {
  type AfterDataOptions,
  type BeforeQueryOptions,
  type ColumnFactoryFor,
  type CountQuery,
  DefinitionError,
  type Explanation,
  type FacetCount,
  type FacetQuery,
  type FieldInfo,
  type FieldType,
  type GroupPage,
  type GroupQuery,
  type PageQuery,
  type Source,
  type SourceRow,
  type SourceTransaction,
  type StreamQuery,
  type SummaryQuery,
} from '../index.ts';
import type { Scalar } from '../protocol/index.ts';
import type { HasTableTypes } from './table.ts';
import type { RowOf, SortKeyOf } from './table-types.ts';

declare function rowOf<Table extends HasTableTypes>(table: Table): RowOf<Table['~table']>;

const identity = (c: ColumnFactoryFor<{ id: number; name: string }, Pick<Context, 'tenant'>>) => [
  c.text('name').sortable().link({ href: '/{id}' }),
  c.computed('title', ({ id, name }, ctx) => `${ctx.tenant} ${id} ${name}`),
];

it('lets one column helper serve several tables', () => {
  const servers = tables.from(Server).columns((c) => [...identity(c), c.boolean('monitored')]);
  const authors = tables.from(Author).columns(identity);
  expectTypeOf(rowOf(servers)).toEqualTypeOf<{ _key: number; name: string; title: string; monitored: boolean }>();
  expectTypeOf(rowOf(authors)).toEqualTypeOf<{ _key: number; name: string; title: string }>();
  expectTypeOf<SortKeyOf<(typeof authors)['~table']>>().toEqualTypeOf<'name'>();
  tables.from([{ id: 1, name: 'a' }]).columns(identity);
  tables.from(Server).beforeQuery(({ query }) => query.addColumns(identity));
  tables.mount({ servers, authors });
});

it('lets a column helper lead through a relation, or name an entity', () => {
  const mentor = (c: ColumnFactoryFor<Pick<Author, 'mentor'>>) => c.text('mentor.name').filterable();
  const rank = (c: ColumnFactoryFor<Author>) => c.number('rank');
  const authors = tables.from(Author).columns((c) => [mentor(c), rank(c).sortable()]);
  expectTypeOf(rowOf(authors)).toEqualTypeOf<{ _key: number; _mentor_name: string | null; rank: number }>();
});

it('refuses a column helper for records that lack its fields', () => {
  // @ts-expect-error there is no name
  tables.from([{ id: 1 }]).columns(identity);
  // @ts-expect-error the name may be NULL, which the helper's rows would not show
  tables.from([{ id: 1, name: null as string | null }]).columns(identity);
});

it('types hooks that are written apart from their tables', () => {
  const ownRows = ({ query, ctx }: BeforeQueryOptions<typeof tables>) => query.where({ tenant: ctx.tenant });
  const stamped = ({ rows, table }: AfterDataOptions<typeof tables>) =>
    rows.map((row) => ({ ...row, from: table.name }));
  const servers = tables
    .beforeQuery(ownRows)
    .afterData(stamped)
    .from(Server)
    .columns((c) => [c.text('name')]);
  const withOwner = ({ query }: BeforeQueryOptions<typeof servers>) => query.addColumns((c) => [c.text('owner.name')]);
  const withLength = ({ rows }: AfterDataOptions<typeof servers>) =>
    rows.map((row) => ({ ...row, letters: row.name.length }));
  expectTypeOf(rowOf(servers.afterData(withLength).beforeQuery(withOwner))).toEqualTypeOf<{
    _key: number;
    name: string;
    from: string;
    letters: number;
    _owner_name: string | null;
  }>();
});

it('names every parameter and result of a Source', () => {
  type Note = { id: number };
  class Notes implements Required<Source<Note>> {
    readonly key = ['id'];
    readonly cursors = false;
    readonly schema = {};
    describe(_path: string, _expected?: FieldType): FieldInfo | undefined {
      throw new DefinitionError('Notes have no fields.');
    }
    async page(_query: PageQuery): Promise<SourceRow<Note>[]> {
      return [];
    }
    async count(_query: CountQuery): Promise<number> {
      return 0;
    }
    transaction<Result>(work: (transaction: SourceTransaction<Note>) => Promise<Result>): Promise<Result> {
      return work({ source: this, lock: async (_keys: readonly (readonly Scalar[])[]) => {}, settle: async () => {} });
    }
    async *stream(_query: StreamQuery): AsyncIterable<SourceRow<Note>[]> {}
    async explain(_query: StreamQuery, _read: (source: Source<Note>) => Promise<void>): Promise<Explanation> {
      return { statements: [], indexes: [] };
    }
    async facets(_query: FacetQuery): Promise<FacetCount[]> {
      return [];
    }
    async groups(_query: GroupQuery): Promise<GroupPage> {
      return { groups: [], total: 0 };
    }
    async summaries(_query: SummaryQuery): Promise<(Scalar | null)[]> {
      return [];
    }
  }
  const source: Source<Note> = new Notes();
  expectTypeOf(rowOf(tables.from(source).columns((c) => [c.number('id')])).id).toBeNumber();
});
