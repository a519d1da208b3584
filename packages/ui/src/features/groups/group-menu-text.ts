import type { Bucket, GroupBy, TableDescription } from '@rowcall/tables/protocol';
import type { Locale } from '../../base/locale/use-locale.ts';
import type { GroupByMessages } from '../../base/locale/words/group-by.ts';

type Wording = Locale & { messages: GroupByMessages };

export function bucketText(bucket: Bucket, { messages, formats }: Wording): string {
  return typeof bucket === 'number' ? messages.bucketWidth(formats.number(bucket)) : messages.dateBuckets[bucket];
}

/** "Origin state", or "Date (Month)". */
export function levelText({ id, bucket }: GroupBy, table: TableDescription, wording: Wording): string {
  const label = wording.translate(table.columns.find((column) => column.id === id)?.label ?? id);
  return bucket === undefined ? label : wording.messages.groupLevel(label, bucketText(bucket, wording));
}
