import Link from 'next/link';
import type { ReactNode } from 'react';
import { serverClient } from '../api/server-client.ts';
import { catalog } from '../tables/catalog.ts';
import { MOST_AIRPORTS } from './codes.ts';

/** A page that ranks the given airports by their departures. */
export async function Comparison(props: {
  title: string;
  codes: readonly string[];
  children?: ReactNode;
}): Promise<ReactNode> {
  const { title, codes, children } = props;
  const client = await serverClient();
  const { rows } = await client.tables.airports.query({
    filters: { iata: { in: codes.slice(0, MOST_AIRPORTS) } },
    sort: [{ id: 'departures', desc: true }],
    pageSize: MOST_AIRPORTS,
  });
  return (
    <>
      <div className="intro">
        <div>
          <h1>{title}</h1>
          <p>{rows.length > 0 ? 'Departures, busiest first.' : 'No airports yet. Select some in the table.'}</p>
          {codes.length > MOST_AIRPORTS && <p>Only the first {MOST_AIRPORTS} of the airports are compared.</p>}
        </div>
        <Link href="/airports" prefetch={false} className="back">
          All airports
        </Link>
      </div>
      {rows.length > 0 && (
        <dl className="facts">
          {rows.map(({ iata, name, departures }) => (
            <div key={iata}>
              <dt>{`${iata} · ${name}`}</dt>
              <dd>
                {departures.toLocaleString('en-US')}
                <meter value={departures} max={rows[0]?.departures || 1} aria-hidden="true" />
              </dd>
            </div>
          ))}
        </dl>
      )}
      {children}
      <p className="credit">{catalog.airports.credit}</p>
    </>
  );
}
