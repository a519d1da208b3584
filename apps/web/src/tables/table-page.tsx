import type { SearchParams } from '@rowcall/tables/protocol';
import { PrefetchTable } from '@rowcall/ui/server';
import type { ReactNode } from 'react';
import { serverClient } from '../api/server-client.ts';
import { TrpcProvider } from '../api/trpc.tsx';
import { currentAppearance } from '../appearance/current-appearance.ts';
import { DemoProvider } from '../cells/demo-provider.tsx';
import { Definition } from '../definition/definition.tsx';
import { currentUser } from '../user/current-user.ts';
import { catalog, type DemoTableName, type Intro } from './catalog.ts';

export interface RouteProps {
  searchParams: Promise<SearchParams>;
}

interface FrameProps {
  intro: Intro;
  aside?: ReactNode;
  children: ReactNode;
}

/** A page of one table, whose rows are read on the server. Default `intro`: the table's own. */
export async function TablePage(
  props: RouteProps & Partial<FrameProps> & { name: DemoTableName; paging?: 'infinite' },
): Promise<ReactNode> {
  const { name, intro = catalog[name], searchParams, paging, aside, children } = props;
  return (
    <DemoPage intro={intro} aside={aside} tables={[name]}>
      <PrefetchTable
        client={await serverClient()}
        table={name}
        searchParams={searchParams}
        paging={paging}
        user={await currentUser()}
      >
        {children}
      </PrefetchTable>
    </DemoPage>
  );
}

/** What surrounds a page's tables: their providers, an introduction, their definitions and their data's sources. */
export async function DemoPage(props: FrameProps & { tables: readonly DemoTableName[] }): Promise<ReactNode> {
  const { intro, tables, aside, children } = props;
  const { language } = await currentAppearance();
  const user = await currentUser();
  return (
    <>
      <div className="intro">
        <div>
          <h1>{intro.title}</h1>
          <p>{intro.about}</p>
        </div>
        {aside}
      </div>
      <TrpcProvider key={user} user={user}>
        <DemoProvider language={language}>{children}</DemoProvider>
      </TrpcProvider>
      {tables.map((name) => (
        <details key={name} className="disclosure">
          <summary>How {name} is defined</summary>
          <Definition name={name} />
        </details>
      ))}
      <p className="credit">{tables.map((name) => catalog[name].credit).join(' ')}</p>
    </>
  );
}
