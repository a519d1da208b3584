import type { AppRouter } from '@rowcall/demo-api';

export type DemoTableName = keyof AppRouter['tables'];

export interface Intro {
  title: string;
  about: string;
}

interface Entry extends Intro {
  /** The features to look for on its page. */
  shows: readonly string[];
  credit: string;
}

export const catalog: Readonly<Record<DemoTableName, Entry>> = {
  flights: {
    title: 'Flights',
    shows: [
      'Filters in the headers, through relations too',
      'Rows first, then the exact count',
      'Badges, links and a column kind of the app’s own',
    ],
    about:
      'Up to three million US flights, each joined to two airports. Search a city, sort by delay, go to the last page.',
    credit: 'Data: US Bureau of Transportation Statistics, through vega-datasets. Times are shown as recorded.',
  },
  airports: {
    title: 'Airports',
    shows: [
      'A column that counts related rows',
      'Selected rows passed to a link or a form',
      'A custom toolbar and empty state',
    ],
    about: 'US airports, with a sortable count of the flights that left each one. Select a few to compare them.',
    credit: 'Data: US Federal Aviation Administration, through vega-datasets.',
  },
  strikes: {
    title: 'Wildlife strikes',
    shows: [
      'Filters in the toolbar, with counts and nested groups',
      'Sums and averages over every matching row',
      'Detail rows and custom cells',
    ],
    about:
      'Ten thousand reported collisions between aircraft and wildlife, with dates, costs and missing values. Open a row for its details.',
    credit: 'Data: US Federal Aviation Administration, through vega-datasets.',
  },
  servers: {
    title: 'Servers',
    shows: [
      'Global, row and batch actions, with generated forms',
      'Permissions for each user',
      'Times of day, durations, and a search that ignores accents',
      'Saved views, and columns to hide, move, resize and pin',
    ],
    about: 'The fleets of two tenants in one table. A hook on the server shows each user only their own tenant’s rows.',
    credit: 'Generated data: none of these servers, teams or owners exists.',
  },
};

export const tableNames = Object.keys(catalog) as DemoTableName[];

/** Pages that draw the same tables in another way. */
export const variations = {
  scroll: {
    href: '/flights/scroll',
    title: 'Infinite scroll',
    about: 'The flights, read by cursor as you scroll. Only the rows near the view are in the page.',
  },
  headless: {
    href: '/servers/headless',
    title: 'Own markup',
    about: 'The servers in plain HTML, drawn from the TanStack Table instance. It keeps the same URL and preferences.',
  },
  plain: {
    href: '/servers/plain',
    title: 'Plain tRPC',
    about: 'The servers through stock tRPC alone: a prefetch on the server, useQuery(), and useMutation() to archive.',
  },
  network: {
    href: '/network',
    title: 'Two tables',
    about:
      'Airports and flights on one page. Each keeps its state under its own prefix in the URL. Click an airport for its flights.',
  },
} as const;
