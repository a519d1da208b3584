import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { DayPicker } from '../../base/inputs/day-picker.tsx';
import { exampleClock, exampleDay } from '../../base/parsing/read-typed.ts';
import { writeValue } from '../../model/edits/cell-text.ts';
import type { FieldProps } from './editor-types.ts';

/** Always a text input: those for numbers and dates refuse pasted text, and follow the browser's locale. */
export function TextField({ session, label, wording, problemId, onDraft }: FieldProps): ReactNode {
  const { column, seen, typed } = session;
  const { type, multiline, min = '-' } = column.editing ?? {};
  const { formats, messages } = wording;
  // A textarea gives every line break as \n.
  const [first] = useState(() =>
    (seen.unsaved?.text ?? writeValue(column, seen.value, wording)).replace(/\r\n?/g, '\n'),
  );
  const [text, setText] = useState(typed ?? first);
  const change = (next: string): void => {
    setText(next);
    onDraft(next === first ? undefined : { text: next });
  };
  const input = useRef<HTMLInputElement>(null);
  const isDate = type === 'date' || type === 'dateTime';
  const control = {
    value: text,
    dir: 'auto',
    'aria-label': label,
    'aria-invalid': problemId ? true : undefined,
    'aria-describedby': problemId,
    autoComplete: 'off',
    autoCapitalize: 'off',
    onChange: (event: { target: { value: string } }) => change(event.target.value),
  };
  // An input would drop the line breaks that a value has.
  if (multiline || first.includes('\n')) {
    const breakLine = (event: KeyboardEvent<HTMLTextAreaElement>): void => {
      if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
      // A phone's keyboard has no Alt, and its editor has a button to save.
      if (!event.altKey && !event.ctrlKey && !event.metaKey && !globalThis.matchMedia?.('(pointer: coarse)').matches)
        return;
      event.preventDefault();
      const area = event.currentTarget;
      area.setRangeText('\n', area.selectionStart, area.selectionEnd, 'end');
      change(area.value);
    };
    return (
      <>
        <textarea {...control} rows={3} onKeyDown={breakLine} />
        <p className="rc-editor-note" data-keys="">
          {messages.editNewLine}
        </p>
      </>
    );
  }
  const time = type === 'dateTime' ? (/ \d\d?:\d\d.*$/.exec(text)?.[0] ?? '') : '';
  const pickDay = (day: string): void => {
    change(day && day + time);
    // Keys would otherwise go to the calendar's unseen input, and change the day.
    input.current?.focus();
  };
  const example = type === 'time' || type === 'duration' ? exampleClock(type, formats) : undefined;
  return (
    <span className="rc-editor-line">
      <input
        {...control}
        ref={input}
        placeholder={isDate ? exampleDay(formats) + (type === 'date' ? '' : ' 13:30') : example}
        spellCheck={type === 'text' ? undefined : false}
        // A phone's pad of digits has no minus.
        inputMode={type === 'number' && !min.startsWith('-') ? 'decimal' : undefined}
        enterKeyHint="done"
        data-align={column.align}
      />
      {isDate && <DayPicker text={text.replace(time, '')} onChange={pickDay} />}
    </span>
  );
}
