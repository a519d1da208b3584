import type { InputField } from '@rowcall/tables/protocol';
import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import type { ActionFormProps } from '../actions/action-types.ts';
import { useLocale } from '../locale/use-locale.ts';
import { lookUp } from '../provider/look-up.ts';
import { DialogButtons } from './dialog-buttons.tsx';
import { initialText, readForm } from './form-values.ts';

export function GeneratedForm(props: ActionFormProps & { fields: readonly InputField[]; tone?: string }): ReactNode {
  const { action, fields, tone, pending, submit, close } = props;
  const { messages } = useLocale();
  const form = useRef<HTMLFormElement>(null);
  const [mistakes, setMistakes] = useState<ActionFormProps['errors']>();
  const errors = mistakes ?? props.errors;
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
        const read = readForm(event.currentTarget, fields, messages);
        const isValid = Object.keys(read.errors).length === 0;
        setMistakes(isValid ? undefined : read.errors);
        if (isValid) submit(read.input);
      }}
    >
      {fields.map((field) => {
        const initial = lookUp(action.initial, field.name);
        return (
          <Field
            key={field.name}
            field={field}
            initial={initial === undefined ? field.default : initial}
            error={lookUp(errors, field.name)}
          />
        );
      })}
      <DialogButtons action={action} label={action.label} tone={tone} pending={pending} onCancel={close} />
    </form>
  );
}

function Field({
  field,
  initial,
  error,
}: {
  field: InputField;
  initial: unknown;
  error: string | undefined;
}): ReactNode {
  const { name, label, type, hint, choices } = field;
  const id = useId();
  const required = field.required && !field.nullable && type !== 'boolean';
  const control = {
    id,
    name,
    'aria-required': required,
    'aria-invalid': error !== undefined,
    'aria-describedby': [hint && `${id}-hint`, error && `${id}-error`].filter(Boolean).join(' ') || undefined,
    ...(type === 'boolean' ? { defaultChecked: initial === true } : { defaultValue: initialText(field, initial) }),
  };
  const draw = (): ReactNode => {
    if (type === 'boolean') return <input {...control} type="checkbox" />;
    if (type === 'longText') return <textarea {...control} rows={4} />;
    if (type === 'number' || type === 'integer')
      return <input {...control} type="number" step={type === 'number' ? 'any' : 1} />;
    if (type !== 'choice') return <input {...control} type={type} autoComplete="off" />;
    return (
      <select {...control}>
        {!(required && initialText(field, initial)) && <option value="" />}
        {choices?.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </select>
    );
  };
  return (
    <div className="rc-field" data-type={type} data-required={required ? '' : undefined}>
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
