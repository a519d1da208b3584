import type { Bucket } from '@rowcall/tables/protocol';

/** The strings of the "Group by" button, which are in a table's first load. */
export interface GroupByMessages {
  groupBy: string;
  /** A column with its bucket: one of `dateBuckets`, or a width. */
  groupLevel(label: string, bucket: string): string;
  dateBuckets: Readonly<Record<Exclude<Bucket, number>, string>>;
  bucketWidth(width: string): string;
}

export const englishGroupByMessages: GroupByMessages = {
  groupBy: 'Group by',
  groupLevel: (label, bucket) => `${label} (${bucket})`,
  dateBuckets: { day: 'Day', week: 'Week', month: 'Month', quarter: 'Quarter', year: 'Year' },
  bucketWidth: (width) => `Steps of ${width}`,
};
