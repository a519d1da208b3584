import type { Grouping } from '@rowcall/tables/protocol';
import { type ReactNode, type RefObject, useId, useImperativeHandle, useRef, useState } from 'react';
import { writeNumber } from '../../base/parsing/parse-number.ts';
import { type BucketChoice, coarseness, offeredBuckets } from './group-menu-levels.ts';
import { bucketText } from './group-menu-text.ts';
import { type GroupMenuWording, readWidth } from './group-menu-width.ts';

interface BucketFieldsProps {
  label: string;
  grouping: Grouping;
  bucket: BucketChoice;
  /** The buckets of the column's other levels. */
  taken: readonly BucketChoice[];
  wording: GroupMenuWording;
  /** Gets the function that applies a width which is being typed, and gives `false` if it is refused. */
  flush: RefObject<(() => boolean) | null>;
  onChange(bucket: BucketChoice): void;
}

interface Draft {
  text: string;
  problem?: string;
  /** It has been neither applied nor refused. */
  isOpen?: boolean;
  /** The width that it was applied as. */
  sent?: number;
}

const OTHER = 'other';

/** A level's bucket: one of those offered or, for a number, a typed width. */
export function BucketFields(props: BucketFieldsProps): ReactNode {
  const { label, grouping, bucket, taken, wording, flush, onChange } = props;
  const { messages, formats } = wording;
  const problemId = useId();
  const offered = offeredBuckets(grouping);
  const [typed, setTyped] = useState<Draft>();
  const [seen, setSeen] = useState(bucket);
  if (seen !== bucket) {
    setSeen(bucket);
    if (bucket === undefined || bucket !== typed?.sent) setTyped(undefined);
  }
  const isOwnWidth = typeof bucket === 'number' && !offered.includes(bucket);
  const draft: Draft | undefined = typed ?? (isOwnWidth ? { text: writeNumber(bucket, formats) } : undefined);
  // A link may have a bucket that is not offered.
  const choices = [...new Set(isOwnWidth ? offered : [...offered, bucket])].sort(
    (a, b) => coarseness(a) - coarseness(b),
  );

  const read = (text: string): ReturnType<typeof readWidth> => readWidth(text.trim(), grouping, taken, wording);
  const settle = (): boolean => {
    if (!draft?.isOpen || !draft.text.trim()) return true;
    const { text } = draft;
    const reading = read(text);
    setTyped('value' in reading ? { text, sent: reading.value } : { text, problem: reading.problem });
    if ('value' in reading) onChange(reading.value);
    return 'value' in reading;
  };
  useImperativeHandle(draft?.isOpen ? flush : null, () => settle);
  const input = useRef<HTMLInputElement>(null);
  const choose = (value: string): void => {
    setTyped(value === OTHER ? { text: '' } : undefined);
    // A select takes the focus back as its list closes.
    if (value === OTHER) requestAnimationFrame(() => input.current?.focus());
    else onChange(choices.find((choice) => String(choice) === value));
  };
  return (
    <>
      <select
        aria-label={messages.bucketOf(label)}
        value={draft ? OTHER : String(bucket)}
        onChange={(event) => choose(event.target.value)}
      >
        {choices.map((choice) => (
          <option key={String(choice)} value={String(choice)} disabled={taken.includes(choice)}>
            {choice === undefined ? messages.bucketEachValue : bucketText(choice, wording)}
          </option>
        ))}
        {grouping.type === 'number' && <option value={OTHER}>{messages.bucketOtherWidth}</option>}
      </select>
      {draft && (
        <input
          ref={input}
          aria-label={messages.bucketWidthOf(label)}
          aria-invalid={draft.problem ? true : undefined}
          aria-describedby={draft.problem && problemId}
          placeholder={messages.bucketWidthOf(label)}
          inputMode="decimal"
          enterKeyHint="done"
          autoComplete="off"
          value={draft.text}
          onChange={(event) => setTyped({ text: event.target.value, isOpen: true })}
          // A refusal waits for a key or for closing: its message would move a button between the press and the release.
          onBlur={() => 'value' in read(draft.text) && settle()}
          onKeyDown={(event) => {
            if (event.key === 'Tab') settle();
            if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
            event.preventDefault();
            settle();
          }}
        />
      )}
      {draft?.problem && (
        <p id={problemId} className="rc-filter-problem" role="alert">
          {draft.problem}
        </p>
      )}
    </>
  );
}
