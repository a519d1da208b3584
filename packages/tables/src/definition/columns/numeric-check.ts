// For the type checker: whether values can be added up. A decimal is a string, so a string alone does not tell.
import type { Literal } from '../mistakes.ts';

/** The members of an enum of strings that do not spell a number. A branded string has further keys, and is no enum. */
type WordsAmong<Value> = Value extends string
  ? keyof Value extends keyof string
    ? Exclude<Literal<Value>, `${number}`>
    : never
  : never;

type NonNumeric<Value, Flags> =
  boolean | Date | WordsAmong<Value> | (Flags extends 'words' | 'kind:date' | 'kind:time' ? string : never);

type UnlessNumeric<Value, Flags, Message> = unknown extends Value
  ? never
  : [Value] extends [never]
    ? never
    : [Value] extends [NonNumeric<Value, Flags>]
      ? Message
      : never;

export type SummaryMistake<Summaries, Value, Flags> = Summaries extends 'sum' | 'avg'
  ? UnlessNumeric<
      Value,
      Flags,
      `"${Summaries}" needs numbers. If this column holds a decimal, declare it with c.number() or c.money().`
    >
  : never;

export type AggregateMistake<Value> = UnlessNumeric<
  Value,
  never,
  'A sum or an average needs numbers. Use c.count(), c.min() or c.max().'
>;
