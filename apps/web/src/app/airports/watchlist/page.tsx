import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Comparison } from '../../../airports/comparison.tsx';
import { readWatchlist, writeWatchlist } from '../../../airports/watchlist.ts';

const title = 'Watchlist';

export const metadata: Metadata = { title };

async function empty(): Promise<void> {
  'use server';
  await writeWatchlist([]);
}

export default async function Page(): Promise<ReactNode> {
  const codes = await readWatchlist();
  return (
    <Comparison title={title} codes={codes}>
      {codes.length > 0 && (
        <form action={empty} className="below">
          <button type="submit">Empty the watchlist</button>
        </form>
      )}
    </Comparison>
  );
}
