import type { AppRouter } from '@rowcall/demo-api';

export type DemoTableName = keyof AppRouter['tables'];

interface Entry {
  title: string;
  about: string;
  credit: string;
}

export const catalog: Readonly<Record<DemoTableName, Entry>> = {
  flights: {
    title: 'Flights',
    about:
      'Up to three million US flights, each joined to two airports. Search a city, sort by delay, go to the last page.',
    credit: 'Data: US Bureau of Transportation Statistics, through vega-datasets. Times are shown as recorded.',
  },
  airports: {
    title: 'Airports',
    about: 'US airports, with a sortable count of the flights that left each one. Select a few to compare them.',
    credit: 'Data: US Federal Aviation Administration, through vega-datasets.',
  },
  strikes: {
    title: 'Wildlife strikes',
    about:
      'Ten thousand reported collisions between aircraft and wildlife, with dates, costs and missing values. Click a row for its details.',
    credit: 'Data: US Federal Aviation Administration, through vega-datasets.',
  },
  servers: {
    title: 'Servers',
    about: 'The fleets of two tenants in one table. A hook on the server shows each user only their own tenant’s rows.',
    credit: 'Generated data: none of these servers, teams or owners exists.',
  },
};

export const tableNames = Object.keys(catalog) as DemoTableName[];
