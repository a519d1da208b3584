import { actionKinds, columnKinds, createExportHandler, filterKinds, tableCaller } from '@rowcall/tables';
import type {
  ActionContext,
  ActionDescription,
  ActionOutcome,
  ActionType,
  AnyFilters,
  AnyRow,
  BadgeVariant,
  CellReference,
  CheckboxColumn,
  Choice,
  Color,
  ColumnDescription,
  ColumnLayout,
  Confirmation,
  Counting,
  DateFormat,
  DatePreset,
  Display,
  ExportScope,
  FacetOption,
  FacetsInput,
  FilterDescription,
  Filters,
  FilterType,
  FilterValue,
  IgnoredParameter,
  InputField,
  Matching,
  Operator,
  Preferences,
  RowKey,
  SavedView,
  Scalar,
  SearchParams,
  Selection,
  Sort,
  StoredState,
  Summary,
  TableDescription,
  TableFacets,
  TableInput,
  TablePage,
  TableSettings,
  TableState,
  TableTotals,
} from '@rowcall/tables/protocol';
import {
  datePresets,
  decodeTableState,
  encodeExportScope,
  encodeTableState,
  pickTableParams,
  readPreferences,
  readStoredState,
  replaceTableParams,
} from '@rowcall/tables/protocol';
import { type ConformanceData, conformanceCases, testTable } from '@rowcall/tables/testing';
import type { inferRouterInputs } from '@trpc/server';
import { beforeEach, describe, expect, expectTypeOf, it } from 'vitest';
import { admin, type Database, openDatabase, viewer } from './database.ts';
import { documents } from './kinds.ts';
import { type AppRouter, appRouter } from './router.ts';
import { reported } from './tables.ts';
import { calls } from './tickets.ts';
import type { User } from './trpc.ts';

let database: Database;
const api = (user: User | null = admin) => appRouter.createCaller(database.contextOf(user));
const keys = ({ rows }: { rows: { _key: RowKey }[] }): RowKey[] => rows.map(({ _key }) => _key);
const byName = <Named extends { name: string }>(list: readonly Named[] = []) =>
  Object.fromEntries(list.map((one) => [one.name, one]));

beforeEach(async () => {
  database = await openDatabase();
  return database.close;
});

describe('pages', () => {
  it('have typed rows, and a description', async () => {
    const page = await api().tables.invoices();
    expect(page).toMatchObject({
      page: 1,
      pageSize: 20,
      count: { value: 4, exact: true },
      nextCursor: null,
      previousCursor: null,
    });
    expect(page.rows[0]).toMatchObject({
      _key: 1,
      id: 1,
      title: 'anvil order',
      status: 'open',
      total: '120.50',
      _customer_name: 'Café Nord',
      phone: '+1 555 0101',
      urgent: true,
      views: 9007199254740993n,
      sentAt: new Date('2026-02-01T23:30:00Z'),
      note: ' call first ',
    });
    expect(page.rows[0]).not.toHaveProperty('tenant');
    expectTypeOf<
      Pick<
        (typeof page.rows)[number],
        '_key' | 'status' | 'total' | '_customer_name' | 'phone' | 'views' | 'sentAt' | 'note'
      >
    >().toEqualTypeOf<{
      _key: number;
      status: 'draft' | 'open' | 'paid';
      total: string;
      _customer_name: string;
      phone: string | null;
      views: bigint;
      sentAt: Date | null;
      note?: string | null;
    }>();

    const table: TableDescription = page.table;
    const columns: Record<string, ColumnDescription> = byName(table.columns);
    const choices: Choice[] = [
      { value: 'open', label: 'Open', color: 'warning' },
      { value: 'paid', label: 'Settled', color: 'success' },
      { value: 'draft', label: 'Unsent' },
    ];
    const summaries: Summary[] = ['sum', 'avg', 'min', 'max', 'count'];
    expect(columns.status?.choices).toEqual(
      expect.arrayContaining(choices.map((choice) => expect.objectContaining(choice))),
    );
    expect(columns).toMatchObject({
      title: {
        label: 'Title',
        sortable: true,
        visibility: 'shown',
        className: 'title-cell',
        headerClassName: 'title-head',
      },
      status: { label: 'State' },
      total: { kinds: ['money', 'number', 'column'], align: 'end', props: { currency: 'EUR' }, summaries },
      phone: { id: 'customer.phone', kinds: ['phone', 'text', 'column'], props: { scheme: 'sms' }, fit: true },
      sentAt: { label: 'Sent at', visibility: 'optional' },
      id: { visibility: 'hidden' },
    });
    const counting: Counting = 'auto';
    const settings: TableSettings = table.settings;
    expect(settings).toMatchObject({
      pageSize: 20,
      maxPageSize: 200,
      sort: [{ id: 'title' }],
      timeZone: 'Europe/Paris',
      defaultTimeZone: 'Europe/Paris',
      counting,
      searchable: true,
      exportFormats: ['csv', 'xlsx', 'jsonl', 'txt'],
      hasRowActions: true,
      storesViews: true,
      checkboxes: [{ parameter: 'id' }],
      csrf: { name: '_token', value: 'token-of-admin' },
      app: { channel: { name: 'invoices' } },
    });
    expect(database.log).toEqual(['invoices: 4']);
  });

  it('are sorted, searched and walked', async () => {
    const sort: Sort<'total'>[] = [{ id: 'total', desc: true }];
    const first = await api().tables.invoices({ sort, pageSize: 2 });
    const second = await api().tables.invoices({ sort, pageSize: 2, cursor: first.nextCursor ?? '' });
    expect([keys(first), keys(second), second.page]).toEqual([[1, 2], [4, 3], null]);
    expect(keys(await api().tables.invoices({ sort, pageSize: 2, page: 2 }))).toEqual([4, 3]);
    expect(keys(await api().tables.invoices({ search: 'cafe DRILL' }))).toEqual([4]);
  });

  it('depend on the caller', async () => {
    await expect(api(null).tables.invoices()).rejects.toMatchObject({ code: 'UNAUTHORIZED' });
    const { rows, table } = await api(viewer).tables.invoices();
    expect(rows[0]).not.toHaveProperty('note');
    expect(table.settings.exportFormats).toEqual([]);
    expect(keys(await api({ ...admin, tenant: 'globex' }).tables.invoices())).toEqual([6]);
  });

  it('have every kind of column', async () => {
    const page = await api().tables.kinds({ sort: [{ id: 'lines.quantity.sum', desc: true }, { id: 'reference' }] });
    expect(keys(page)).toEqual([1, 2, 3, 4]);
    expect(page.rows[0]).toMatchObject({
      dueOn: '2026-03-01',
      urgent: true,
      status: 'open',
      _customer_region_name: 'north',
      buyer: 'CAFÉ NORD',
      note: 'call first',
      tone: 'Danger',
      currency: 'EUR For Admin',
      views: 9007199254740994n,
      total: '120.50',
      customer: 1,
      _tags_name: ['export', 'retail'],
      lines: 2,
      _lines_quantity_sum: 8,
      _lines_quantity_avg: 4,
      _lines_quantity_min: 2,
      _lines_quantity_max: 6,
      reference: 'INV-1',
      heading: 'anvil order: Café Nord',
      length: 11,
      doubled: '241.00',
      answer: 42,
      mine: true,
      double: 2,
    });
    expect(page.rows[2]).toMatchObject({
      buyer: 'N/A',
      _tags_name: [],
      _lines_quantity_sum: 0,
      _lines_quantity_avg: null,
    });
    expect(byName(page.table.columns)).toMatchObject({
      urgent: { label: 'Rush', kinds: ['boolean', 'column'], align: 'center', fit: true },
      status: { label: 'Stage', choices: [{ label: 'DRAFT' }, { label: 'OPEN' }, { label: 'PAID' }] },
      total: { kinds: ['price', 'money', 'number', 'column'], props: { currency: 'CHF' } },
      tone: { visibility: 'hidden' },
    });
    expect(keys(await api().tables.kinds())).toEqual([2, 3, 4, 1]);
    expect(keys(await api().tables.kinds({ filters: { length: { gt: 5 }, lines: { lt: 2 } } }))).toEqual([2]);
  });

  it('fill displays from columns, aliases, stored fields and hooks', async () => {
    const page: TablePage = await api().tables.displays();
    const row: AnyRow | undefined = page.rows[0];
    const cell = (part: string | CellReference | undefined): unknown =>
      typeof part === 'object' ? row?._cells?.[part.cell] : part;
    const of = (name: string): readonly Display[] => byName(page.table.columns)[name]?.displays ?? [];
    expect(of('title').map(({ value }) => cell(value))).toEqual([
      'open',
      'Café Nord',
      'Café Nord',
      '120.50',
      'danger',
      'North',
      's-1',
      'A',
      'L',
      'EUR',
    ]);
    expect(of('_customer_name').map((display) => display.type === 'link' && cell(display.href))).toEqual([
      '/x/1/open/Caf%C3%A9%20Nord/Caf%C3%A9%20Nord/120.50/North/s-1/A/L',
      '/y/EUR',
      '/u/1',
      '/acme/1',
    ]);
    const badges: [Color, BadgeVariant, string][] = [
      ['danger', 'outline', 's-1'],
      ['danger', 'solid', 'Fixed'],
    ];
    expect(
      of('status').flatMap((display) =>
        display.type === 'badge' ? [[display.color, display.variant, display.tooltip].map(cell)] : [],
      ),
    ).toEqual(badges);
    const formats: DateFormat[] = ['date', { year: 'numeric' }, 'time', 'dateTime', 'relative'];
    expect(of('sentAt').map((display) => display.type === 'date' && display.format)).toEqual(formats);
  });

  it('take the input of the app’s procedure, or of a parser', async () => {
    const page = await api().tables.bins({ depot: 'east', sort: [{ id: 'item', desc: true }] });
    expect(keys(page)).toEqual([
      ['east', 2],
      ['east', 1],
    ]);
    expect(await api().tableActions.bins.look({ depot: 'west', key: ['west', 1] })).toMatchObject({ result: 'crate' });
    expect(keys(await api().tables.byOffset({ offset: 1, limit: 1 }))).toEqual([2]);
    expect(await api().tableTotals.regions({ term: 'south' })).toMatchObject({ total: 1, filtered: 0 });
  });

  it('keep the names of the built-in kinds', () => {
    const names = (kinds: { name: string }[]): string => kinds.map(({ name }) => name).join(' ');
    const [c, f, a] = [columnKinds, filterKinds, actionKinds];
    expect(names([c.column, c.text, c.number, c.money, c.boolean, c.date, c.dateTime, c.enum, c.list])).toBe(
      'column text number money boolean date dateTime enum list',
    );
    expect(names([f.filter, f.text, f.number, f.boolean, f.enum, f.date, f.dateTime, f.relation, f.list])).toBe(
      'filter text number boolean enum date dateTime relation list',
    );
    expect(names([a.action, a.link, a.form, a.mutation, a.dialog, a.menu])).toBe(
      'action link form mutation dialog menu',
    );
  });
});

describe('filters', () => {
  type Input = Extract<inferRouterInputs<AppRouter>['tables']['filters'], object>;

  it.each<[Input, number[]]>([
    [{}, [1, 2, 4]],
    [{ filters: { status: {} } }, [1, 2, 3, 4]],
    [{ search: 'Anvil' }, []],
    [{ search: 'anvil' }, [1]],
    [{ filters: { buyer: { startsWith: 'cafe' } } }, [1, 4]],
    [{ filters: { exact: { eq: 'DRILL' } } }, [4]],
    [{ filters: { shouted: { endsWith: 'ORDER' } } }, [1]],
    [{ filters: { serial: { contains: 'boltcut' } } }, [2]],
    [{ filters: { total: { between: [40, '80.00'] } } }, [2, 4]],
    [{ filters: { tone: { notIn: ['info'] }, urgent: { eq: true } } }, [1]],
    [{ filters: { dueOn: { gte: '2026-04-01' } } }, [2, 4]],
    [{ filters: { sentAt: { eq: '2026-02-02' } }, timeZone: 'Europe/Paris' }, [1]],
    [{ filters: { sentAt: { gt: new Date('2026-02-02T00:00:00Z') } } }, [2]],
    [{ filters: { stage: { in: ['done'] } } }, [2]],
    [{ filters: { or: [{ tags: { all: [1, 2] } }, { and: [{ not: { customer: { eq: 1 } } }] }] } }, [1, 2]],
  ])('%j finds %j', async (input, expected) => {
    expect(keys(await api().tables.filters(input))).toEqual(expected);
  });

  it('are described, counted and summed', async () => {
    const status: FilterDescription | undefined = byName((await api().tables.filters()).table.filters).status;
    const type: FilterType = 'enum';
    const operators: Operator[] = ['eq', 'ne', 'in'];
    const preset: FilterValue = { ne: 'draft' };
    expect(status).toMatchObject({
      label: 'Stage',
      type,
      operators,
      column: 'status',
      operand: 'string',
      faceted: true,
      placeholder: 'Any stage',
      default: preset,
    });

    const request: FacetsInput<'customer', Filters<{ total: FilterValue<'gt', number> }>> = {
      filter: 'customer',
      filters: { total: { gt: 10 } },
    };
    const facets: TableFacets = await api().tableFacets.filters(request);
    const options: FacetOption[] = [
      { value: 1, label: '+1 555 0101', count: 2 },
      { value: 2, label: '+1 555 0102', count: 1 },
    ];
    expect(facets.options).toMatchObject(options);
    expect(await api().tableFacets.filters({ filter: 'tags', optionSearch: 're' })).toMatchObject({
      options: [{ label: 'RE', count: 2 }],
    });
    expect(await api().tableFacets.filters({ filter: 'currency', search: 'drill', timeZone: 'UTC' })).toMatchObject({
      options: [{ value: 'USD', count: 1 }],
    });

    const totals: TableTotals = await api().tableTotals.invoices({ filters: { status: { eq: 'open' } } });
    const figures: Partial<Record<Summary, Scalar>> = {
      sum: '160.50',
      avg: 80.25,
      min: '40.00',
      max: '120.50',
      count: 2,
    };
    expect(totals).toMatchObject({ total: 4, filtered: 2, summaries: { total: figures } });
  });

  it('are refused past a limit, or to a caller who may not see them', async () => {
    const refused = { code: 'BAD_REQUEST' };
    await expect(api().tables.filters({ pageSize: 31 })).rejects.toMatchObject(refused);
    await expect(api().tables.filters({ search: 'a b c' })).rejects.toMatchObject(refused);
    await expect(api().tables.filters({ filters: { total: { in: [1, 2, 3, 4] } } })).rejects.toMatchObject(refused);
    await expect(api(viewer).tables.filters({ filters: { urgent: { eq: true } } })).rejects.toMatchObject(refused);
  });
});

describe('hooks', () => {
  it('narrow rows, and add and change columns and settings', async () => {
    const { rows, table } = await api().tables.hooked({ sort: [{ id: 'customer.name' }] });
    expect(rows).toMatchObject([
      {
        title: 'ANVIL ORDER',
        tenant: 'acme',
        currency: 'eur',
        _customer_name: 'Café Nord',
        loaded: '2 tags, 2 lines',
        seen: true,
        letters: 11,
      },
      { title: 'DRILL' },
    ]);
    expect(rows.map(({ seen, letters, tenant }) => seen && `${tenant} ${letters + 1}`)).toEqual(['acme 12', 'acme 6']);
    expect(byName(table.columns)).toMatchObject({
      title: { label: 'Subject' },
      _customer_name: { label: 'Buyer' },
      tenant: { visibility: 'optional' },
    });
    expect(table.settings.app).toEqual({ region: 'North', live: true });
  });

  it('can be left out', async () => {
    expect(keys(await api().tables.ownOnly())).toEqual([1, 4, 6]);
    expect(keys(await api().tables.globalOnly())).toEqual([1, 2, 3, 4]);
    expect(keys(await api().tables.neither())).toEqual([1, 2, 3, 4, 6]);
  });
});

describe('actions', () => {
  it('are offered with their options', async () => {
    const page: TablePage = await api().tables.invoices();
    const [context, type]: [ActionContext, ActionType] = ['global', 'link'];
    const form: InputField[] = [
      { name: 'title', label: 'Title', type: 'text', hint: 'What was sold', required: true, nullable: false },
      { name: 'urgent', label: 'Urgent', type: 'boolean', required: false, nullable: false, default: false },
    ];
    expect(byName(page.table.actions)).toMatchObject({
      help: {
        context,
        type,
        kinds: ['link', 'action'],
        label: 'Help',
        href: '/help',
        target: '_blank',
        prefetch: true,
        icon: 'calm',
        iconOnly: true,
        variant: 'quiet',
        attributes: { 'data-test': 'help', title: 'Read the help' },
      },
      import: { href: '/import/acme', method: 'PUT', fields: { mode: 'merge' } },
      create: { title: 'Write an invoice', success: 'The invoice was written.', initial: { title: 'gasket' }, form },
      print: { context: 'batch', parameter: 'invoice' },
    });
    const confirm: Confirmation = {
      title: 'Pay bolt-cutter?',
      description: 'Money will move.',
      confirmLabel: 'Pay now',
      cancelLabel: 'Later',
      tone: 'warning',
    };
    const offered: readonly ActionDescription[] | undefined = page.rows[1]?._actions;
    expect(byName(offered)).toMatchObject({
      pay: { disabled: 'It is paid.', confirm },
      preview: { title: 'Preview of INV-2', props: { pages: 2 } },
      remind: { kinds: ['mail', 'link', 'action'], href: 'mailto:invoice-2@example.com', icon: 'mail' },
      more: { items: [{ name: 'remove' }, { name: 'rates', href: '/rates/USD' }] },
    });
  });

  it('run on nothing, on a row and on a selection', async () => {
    const actions = () => api().tableActions.invoices;
    const created: ActionOutcome<{ id: number }> = await actions().create({ input: { title: 'gasket' } });
    expect(created.result).toEqual({ id: 7 });
    expect(await actions().pay({ key: 1 })).toMatchObject({ affected: 1, skipped: 0, result: 'INV-1' });
    expect(await actions().tally({ selection: { keys: [1, 2] } })).toMatchObject({ result: 'tally of 2' });
    await actions().remove({ key: 7 });
    const matching: Matching<{ total: { gt: number } }> = {
      filters: { total: { gt: 0 } },
      search: '',
      timeZone: 'UTC',
    };
    const selection: Selection<number, { total: { gt: number } }> = { matching, except: [4], expectedCount: 3 };
    expect(await actions().archive({ selection, input: { reason: 'Old' } })).toMatchObject({
      affected: 1,
      skipped: 2,
      result: 1,
    });
    expect((await api().tables.invoices()).rows).toMatchObject([{ id: 1, status: 'paid' }, { id: 2 }, { id: 4 }]);
  });

  it('are refused with the same codes', async () => {
    const actions = (user: User = admin) => api(user).tableActions.invoices;
    await expect(actions().pay({ key: 6 })).rejects.toMatchObject({ code: 'NOT_FOUND' });
    await expect(actions().pay({ key: 2 })).rejects.toMatchObject({ code: 'FORBIDDEN' });
    await expect(actions(viewer).create({ input: { title: 'x' } })).rejects.toMatchObject({ code: 'FORBIDDEN' });
    await expect(actions().create({ input: { title: '' } })).rejects.toMatchObject({
      code: 'BAD_REQUEST',
      message: expect.stringMatching(/^input\.title: /),
    });
    await expect(actions().tally({ selection: { matching: {}, expectedCount: 9 } })).rejects.toMatchObject({
      code: 'CONFLICT',
    });
  });

  it('have columns of checkboxes', async () => {
    const page: TablePage = await api().tables.ticked();
    const checkboxes: CheckboxColumn[] = [
      { parameter: 'title' },
      { parameter: 'notify', label: 'Notify' },
      { parameter: 'reference' },
    ];
    expect(page).toMatchObject({
      count: null,
      rows: [{ _identifiers: { title: 'anvil order', notify: '+1 555 0101', reference: 'INV-1' } }],
      table: { settings: { checkboxes, csrf: { name: 'guard' } } },
    });
    expect((await api().tables.unticked()).table.settings).toMatchObject({ checkboxes: [], exportFormats: [] });
  });
});

describe('views', () => {
  it.each(['invoices', 'customers'] as const)('of %s are saved and deleted', async (name) => {
    const views = api().tableViews[name];
    const layout: ColumnLayout = {
      visibility: { name: false },
      order: ['name'],
      widths: { name: 100 },
      pinned: { name: 'end' },
    };
    const preferences: Preferences = readPreferences({ ...layout, pageSize: 10 }, 'preferences');
    await views.savePreferences({ preferences });
    const saved: StoredState = await views.saveView({ name: 'Mine', searchParams: 'size=5', layout, isDefault: true });
    const view: SavedView = { id: saved.defaultView ?? '', name: 'Ours', searchParams: 'size=5', layout };
    await views.saveView({ id: view.id, name: 'Ours' });
    expect(await views.get()).toMatchObject({ preferences, views: [view], defaultView: view.id });
    expect(await views.deleteView({ id: view.id })).toMatchObject({ views: [], defaultView: null });
    if (name === 'customers')
      expect(readStoredState(documents.get('admin/customers')?.document ?? null).preferences).toEqual(preferences);
  });

  it('need an owner', async () => {
    expect((await api(viewer).tables.customers()).table.settings).toMatchObject({
      storesViews: false,
      timeZone: 'Asia/Tokyo',
    });
  });
});

it('the URL codec writes and reads a state', async () => {
  const within: DatePreset = datePresets[2];
  const filters: AnyFilters = { total: { gte: 10 }, or: [{ status: { eq: 'open' } }] };
  const state: TableState = { page: 2, sort: [{ id: 'total', desc: true }], search: 'a', filters };
  const { table } = await api().tables.invoices();
  const params: SearchParams = new URLSearchParams(
    replaceTableParams({ tab: '2' }, encodeTableState(state, table), table, 'left'),
  );
  expect([params.get('tab'), params.get('left:sort'), params.get('left:total.gte')]).toEqual(['2', '-total', '10']);
  expect(decodeTableState(pickTableParams(params, 'left'), table).state).toMatchObject(state);
  expect(encodeTableState({ filters: { sentAt: { within } } })).toBe('sentAt.within=last7Days');

  const noSearch = (checked: TableState, parameter: string): void => {
    if (checked.search) throw new Error(`No ${parameter}.`);
  };
  const ignored: IgnoredParameter[] = decodeTableState('q=a', table, noSearch).ignored;
  expect(ignored).toMatchObject([{ parameter: 'q', reason: 'No q.' }]);
  const input: Pick<TableInput, 'searchParams'> = { searchParams: 'sort=gone&q=crate' };
  expect(await api().tables.invoices(input)).toMatchObject({
    rows: [{ id: 3 }],
    ignored: [{ parameter: 'sort=gone' }],
  });
});

describe('exports and jobs', () => {
  it('tableCaller reads, explains and exports', async () => {
    const caller = tableCaller(appRouter.tables.invoices, database.contextOf(admin));
    expect(keys(await caller.page({ search: 'crate' }))).toEqual([3]);
    expect(await Array.fromAsync(caller.rows({ sort: [{ id: 'total' }] }), ({ total }) => total)).toEqual([
      '9.50',
      '40.00',
      '80.00',
      '120.50',
    ]);
    const { statements, indexes } = await caller.explain({});
    expect(statements[0]).toMatchObject({
      sql: expect.stringContaining('invoice'),
      milliseconds: expect.any(Number),
      plan: expect.any(Array),
    });
    expect(indexes).toBeInstanceOf(Array);
    const scope: ExportScope = { rows: 'all', keys: [1, 2], columns: ['title', 'status'], labels: { State: 'État' } };
    const { body, fileName, contentType } = await caller.export('txt', { timeZone: 'UTC' }, scope);
    expect([fileName, contentType]).toEqual(['invoices of acme.txt', 'text/plain; charset=utf-8']);
    expect(await new Response(body).text()).toBe(
      'invoices UTC Title/title/text/0 État/status/enum/3\nanvil order open\nbolt-cutter paid\n',
    );
  });

  it('the handler serves every format', async () => {
    const failures: unknown[] = [];
    const handler = createExportHandler({
      router: appRouter,
      createContext: async (request) =>
        database.contextOf(request.headers.get('cookie') === 'user=viewer' ? viewer : admin),
      maxConcurrent: 2,
      idleTimeout: 30_000,
      onError: (error) => failures.push(error),
    });
    const get = (path: string, init?: RequestInit) => handler(new Request(`http://localhost/export/${path}`, init));
    const text = async (path: string, init?: RequestInit) => (await get(path, init)).text();

    const csv = await get(`invoices.csv?${encodeExportScope({ except: [1, 4] })}`);
    expect(csv.headers.get('content-disposition')).toContain('invoices of acme.csv');
    expect(await csv.text()).toBe(
      'Title;State;Amount;Customer\r\nbolt-cutter;Settled;80.00;Bolt Works\r\ncrate;Unsent;9.50;none\r\n',
    );
    expect(await text('invoices.xlsx')).toContain('xl/worksheets/sheet2.xml');
    expect(JSON.parse(await text('kinds.jsonl?key=1&columns=total'))).toEqual({ total: 'INV-1' });
    expect(JSON.parse(await text(`bins.jsonl?${encodeExportScope({ input: { depot: 'west' } })}`))).toEqual({
      item: 'crate',
    });
    expect(
      JSON.parse(
        await text('invoices.jsonl', {
          method: 'POST',
          body: new URLSearchParams('rows=page&size=1&page=2&columns=title'),
        }),
      ),
    ).toEqual({ title: 'bolt-cutter' });
    expect((await get('invoices.csv?check=1')).status).toBe(204);
    const refusal = await get('invoices.csv', { headers: { cookie: 'user=viewer' } });
    expect([refusal.status, await refusal.json()]).toMatchObject([
      403,
      { error: { code: 'FORBIDDEN', message: expect.any(String) } },
    ]);
    expect(failures).toEqual([]);
  });
});

describe('a source of the app’s own', () => {
  it('answers pages, facets, summaries and streams', async () => {
    const first = await api().tables.tickets({ pageSize: 2, sort: [{ id: 'id', desc: true }] });
    expect(
      keys(
        await api().tables.tickets({ pageSize: 2, sort: [{ id: 'id', desc: true }], cursor: first.nextCursor ?? '' }),
      ),
    ).toEqual([1]);
    expect(keys(await api().tables.tickets({ search: 'PARCEL' }))).toEqual([1]);
    expect(
      keys(
        await api().tables.tickets({
          filters: { id: { gt: 1 }, or: [{ title: { isNull: true } }, { state: { ne: 'open' } }] },
        }),
      ),
    ).toEqual([2, 3]);
    expect(await api().tableFacets.tickets({ filter: 'state' })).toMatchObject({
      options: [
        { value: 'open', count: 2 },
        { value: 'closed', count: 1 },
      ],
    });
    expect(await api().tableTotals.tickets()).toMatchObject({ total: 3, summaries: { id: { sum: 6 } } });
    const caller = tableCaller(appRouter.tables.tickets, database.contextOf(admin));
    expect(await Array.fromAsync(caller.rows(), ({ id }) => id)).toEqual([1, 2, 3]);
    expect(calls).toContain('stream');
    expect(await caller.explain()).toMatchObject({ statements: [{ sql: 'GET /tickets' }] });
  });

  it('runs an action in its transaction', async () => {
    const open = async () => keys(await api().tables.tickets({ filters: { state: { eq: 'open' } } }));
    await expect(api().tableActions.tickets.close({ selection: { keys: [1, 3] } })).rejects.toThrow(
      'A ticket needs a title.',
    );
    expect(await open()).toEqual([1, 3]);
    expect(await api().tableActions.tickets.close({ selection: { keys: [1] } })).toMatchObject({
      affected: 1,
      result: 'ticket desk',
    });
    expect(await open()).toEqual([3]);
    expect(calls).toContain('settle');
  });

  it('has its errors reported', async () => {
    await expect(api().tables.broken()).rejects.toMatchObject({ code: 'INTERNAL_SERVER_ERROR' });
    expect(reported).toContain('broken: Error: The desk is closed.');
  });
});

describe('the test helpers', () => {
  it('testTable meets a table as a user', async () => {
    const table = testTable(appRouter, 'invoices', () => database.contextOf(admin));
    expect(await table.offered()).toEqual(['help', 'import', 'create', 'archive', 'tally', 'print', 'compare']);
    expect(await table.offered({ key: 2, input: {} })).toEqual(['preview', 'remind', 'remove', 'rates']);
    expect((await table.run('pay', { key: 4 })).result).toBe('INV-4');
    expect((await table.rows({ filters: { status: { eq: 'paid' } } })).map(({ id }) => id)).toEqual([2, 4]);
  });

  it('conformanceCases pass on an array, and fail on one that lacks rows', async () => {
    const cases = conformanceCases(async ({ records }: ConformanceData) => ({ from: records }));
    expect(cases.map(({ name }) => typeof name)).toContain('string');
    for (const { run } of cases) await run();
    const [first] = conformanceCases(async () => ({ from: [] }));
    await expect(first?.run()).rejects.toThrow();
  });
});
