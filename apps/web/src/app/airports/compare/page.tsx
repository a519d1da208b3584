import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { airportCodes } from '../../../airports/codes.ts';
import { Comparison } from '../../../airports/comparison.tsx';

const title = 'Compare airports';

export const metadata: Metadata = { title };

/** Where the batch link `compare` leads, with one `iata` for each selected row. */
export default async function Page({
  searchParams,
}: {
  searchParams: Promise<{ iata?: string | string[] }>;
}): Promise<ReactNode> {
  return <Comparison title={title} codes={airportCodes([(await searchParams).iata].flat())} />;
}
