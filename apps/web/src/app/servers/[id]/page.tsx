import type { Metadata } from 'next';
import Link from 'next/link';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { serverClient } from '../../../api/server-client.ts';
import { catalog } from '../../../tables/catalog.ts';

export const metadata: Metadata = { title: 'Server' };

/** Reads one row through the table, so its scope applies: another tenant's server is not found. */
export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  if (!/^\d{1,9}$/.test(id)) notFound();
  const client = await serverClient();
  const { rows } = await client.tables.servers.query({ filters: { id: { eq: Number(id) } } });
  const server = rows[0] ?? notFound();
  const facts = {
    Status: server.status,
    Address: server.ip,
    Owner: server._owner_name,
    Team: server._owner_team_name ?? 'None',
    Tags: server._tags_name.join(', ') || 'None',
    'Bytes sent': server.bytesSent.toLocaleString('en-US'),
  };
  return (
    <>
      <div className="intro">
        <div>
          <h1>{server.name}</h1>
          <p>{server.description}</p>
        </div>
        <Link href="/servers" prefetch={false} className="back">
          All servers
        </Link>
      </div>
      <dl className="facts">
        {Object.entries(facts).map(([term, fact]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{fact}</dd>
          </div>
        ))}
      </dl>
      <p className="credit">{catalog.servers.credit}</p>
    </>
  );
}
