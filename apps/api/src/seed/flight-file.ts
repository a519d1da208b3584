import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { datasetPath } from './datasets.ts';

export interface FlightRecord {
  date: Date;
  delay: bigint;
  distance: bigint;
  origin: string;
  destination: string;
}

/** Reads the first `count` flights in batches, holding one row group of the file in memory at a time. */
export async function* readFlights(count: number, batchSize: number): AsyncGenerator<FlightRecord[]> {
  const file = await asyncBufferFromFile(datasetPath('flights-3m.parquet'));
  const metadata = await parquetMetadataAsync(file);
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    if (rowStart === count) return;
    const rowEnd = Math.min(count, rowStart + Number(group.num_rows));
    // The reader cannot know the file's columns; the package's version is pinned, and so are they.
    const records = (await parquetReadObjects({ file, metadata, compressors, rowStart, rowEnd })) as FlightRecord[];
    for (let start = 0; start < records.length; start += batchSize) yield records.slice(start, start + batchSize);
    rowStart = rowEnd;
  }
}
