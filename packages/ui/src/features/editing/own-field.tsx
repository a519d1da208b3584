import { type ReactNode, useState } from 'react';
import { Render } from '../../base/provider/render.tsx';
import type { EditorProps } from '../../base/provider/renderer-types.ts';
import type { FieldProps } from './editor-types.ts';

export type OwnEditor = (props: EditorProps) => ReactNode;

/** An editor of the app's. */
export function OwnField(props: FieldProps & { editor: OwnEditor; cancel(): void }): ReactNode {
  const { session, label, editor, onDraft, finish, cancel } = props;
  const { row, column, seen, typed } = session;
  const [value, setValue] = useState(seen.value);
  const onChange = (next: unknown, shownAs?: string): void => {
    setValue(() => next);
    onDraft({ value: next ?? null, cell: shownAs ?? next ?? null });
  };
  const save = (next: unknown, shownAs?: string): void => {
    onChange(next, shownAs);
    finish('stay');
  };
  return <Render renderer={editor} props={{ row, column, value, typed, label, onChange, save, cancel }} />;
}
