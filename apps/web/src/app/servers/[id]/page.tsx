import type { Metadata } from 'next';
import Link from 'next/link';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { serverClient } from '../../../api/server-client.ts';
import { catalog } from '../../../tables/catalog.ts';
import { ServerFacts } from '../../../tables/server-facts.tsx';

export const metadata: Metadata = { title: 'Server' };

/** Reads one row through the table, so its scope applies: another tenant's server is not found. */
export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  if (!/^\d{1,9}$/.test(id)) notFound();
  const client = await serverClient();
  const { rows } = await client.tables.servers.query({ filters: { id: { eq: Number(id) } } });
  const server = rows[0] ?? notFound();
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
      <ServerFacts server={server} />
      <p className="credit">{catalog.servers.credit}</p>
    </>
  );
}
