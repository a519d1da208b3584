import type { ActionDescription } from '@rowcall/tables/protocol';

/** An action with its wording translated. A menu's items are left for when they are drawn. */
export function translateAction(action: ActionDescription, translate: (text: string) => string): ActionDescription {
  const { confirm, form } = action;
  const translated = <Holder extends object>(holder: Holder, ...keys: (keyof Holder)[]): Holder => {
    const texts = keys.flatMap((key) => (typeof holder[key] === 'string' ? [[key, translate(holder[key])]] : []));
    return { ...holder, ...Object.fromEntries(texts) };
  };
  return {
    ...translated(action, 'label', 'title', 'success', 'disabled'),
    ...(confirm && { confirm: translated(confirm, 'title', 'description', 'confirmLabel', 'cancelLabel') }),
    ...(typeof form === 'object' && {
      form: form.map((field) => ({
        ...translated(field, 'label', 'hint'),
        ...(field.choices && { choices: field.choices.map((choice) => translated(choice, 'label')) }),
      })),
    }),
  };
}
