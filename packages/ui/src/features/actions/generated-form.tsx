import type { InputField } from '@rowcall/tables/protocol';
import { type ComponentProps, type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { DayPicker } from '../../base/inputs/day-picker.tsx';
import { useLocale, useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishEntryMessages } from '../../base/locale/words/entries.ts';
import { DialogButtons } from '../../base/overlays/dialog-buttons.tsx';
import { keepingCells } from '../../base/parsing/pasted-cells.ts';
import { exampleDay } from '../../base/parsing/read-typed.ts';
import { lookUp } from '../../base/values/look-up.ts';
import type { ActionFormProps } from './action-types.ts';
import { initialText, isNumberField, readForm } from './form-values.ts';
import { useStandingErrors } from './use-standing-errors.ts';

interface GeneratedFormProps extends ActionFormProps {
  fields: readonly InputField[];
  tone?: string;
  isOverdue?: boolean;
}

export function GeneratedForm(props: GeneratedFormProps): ReactNode {
  const { action, fields, tone, pending, isOverdue, submit, close } = props;
  const locale = useLocaleWith(englishEntryMessages);
  const initialOf = (field: InputField): unknown => {
    const initial = lookUp(action.initial, field.name);
    return initial === undefined ? field.default : initial;
  };
  const form = useRef<HTMLFormElement>(null);
  const [mistakes, setMistakes] = useState<ActionFormProps['errors']>();
  const errors = mistakes ?? props.errors;
  const [standing, correct] = useStandingErrors(errors);
  useEffect(() => {
    if (Object.keys(errors).length > 0) form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [errors]);
  return (
    <form
      ref={form}
      className="rc-form"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        // React would pass the event on to a form of the app's around the table.
        event.stopPropagation();
        const read = readForm(event.currentTarget, fields, initialOf, locale);
        const isValid = Object.keys(read.errors).length === 0;
        setMistakes(isValid ? undefined : read.errors);
        if (isValid) submit(read.input);
      }}
    >
      {fields.map((field) => (
        <Field
          key={field.name}
          field={field}
          initial={initialOf(field)}
          error={lookUp(standing, field.name)}
          onEdit={() => correct(field.name)}
        />
      ))}
      <DialogButtons
        confirm={action.confirm}
        label={action.label}
        tone={tone}
        pending={pending}
        isOverdue={isOverdue}
        onCancel={close}
      />
    </form>
  );
}

function Field({
  field,
  initial,
  error,
  onEdit,
}: {
  field: InputField;
  initial: unknown;
  error: string | undefined;
  onEdit(): void;
}): ReactNode {
  const { name, label, type, hint, choices } = field;
  const id = useId();
  const text = initialText(field, initial, useLocale().formats);
  const required = field.required && !field.nullable && type !== 'boolean';
  const control = {
    id,
    name,
    'aria-required': required,
    'aria-invalid': error !== undefined,
    'aria-describedby': [hint && `${id}-hint`, error && `${id}-error`].filter(Boolean).join(' ') || undefined,
  };
  const draw = (): ReactNode => {
    if (type === 'boolean') return <input {...control} type="checkbox" defaultChecked={initial === true} />;
    // An input would drop the line breaks of the text that it starts with.
    if (type === 'longText' || (type === 'text' && /[\n\r]/.test(text)))
      return <textarea {...control} rows={4} defaultValue={text} />;
    // The browser's own inputs for numbers and dates drop characters in silence, and follow its locale, not the app's.
    if (isNumberField(field))
      return <input {...control} {...keepingCells()} autoComplete="off" spellCheck={false} defaultValue={text} />;
    if (type === 'date') return <DayInput control={control} initial={text} />;
    if (type !== 'choice') return <input {...control} type={type} autoComplete="off" defaultValue={text} />;
    // Without a blank option, a value that is not among the choices would become the first of them.
    const isChosen = choices?.some((choice) => String(choice.value) === text);
    return (
      <select {...control} defaultValue={isChosen ? text : ''}>
        {!(required && isChosen) && <option value="" />}
        {choices?.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </select>
    );
  };
  return (
    <div className="rc-field" data-type={type} data-required={required ? '' : undefined} onChange={onEdit}>
      <label htmlFor={id}>{label}</label>
      {draw()}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
      {error && (
        <small id={`${id}-error`} role="alert">
          {error}
        </small>
      )}
    </div>
  );
}

function DayInput({ control, initial }: { control: ComponentProps<'input'>; initial: string }): ReactNode {
  const { formats } = useLocale();
  const [text, setText] = useState(initial);
  return (
    <span className="rc-operand">
      <input
        {...control}
        value={text}
        placeholder={exampleDay(formats)}
        autoComplete="off"
        spellCheck={false}
        onChange={(event) => setText(event.target.value)}
      />
      <DayPicker text={text} onChange={setText} />
    </span>
  );
}
