import type { ReactNode } from 'react';
import { TokenInput } from '../../../base/inputs/token-input.tsx';
import { aroundSelection, splitCells, takingInsertions, withCells } from '../../../base/parsing/pasted-cells.ts';
import type { Condition } from './condition.ts';
import { isText, itemsOf } from './pasted-list.ts';
import type { Editing } from './read-condition.ts';

interface ValuesInputProps {
  editing: Editing;
  condition: Condition;
  /** The id of the message about these values. */
  problemId: string | undefined;
  onChange(condition: Condition, typed?: boolean): void;
}

/** The typed values of a list, as tokens. What is typed after them counts as one more. */
export function ValuesInput({ editing, condition, problemId, onChange }: ValuesInputProps): ReactNode {
  const { messages } = editing.wording;
  const { mode, texts } = condition;
  const tokens = [...new Set(splitCells(texts[0]))];
  const holding = (next: readonly string[], text = ''): Condition => ({
    mode,
    texts: [next.join('\n'), text],
    chosen: [],
  });
  /** Makes tokens of the values in `text`. A split at commas can be taken back. */
  const adding = (text: string): Condition => {
    const items = itemsOf(editing, text);
    const isGuess = isText(editing.filter) && items.length > splitCells(text).length;
    return { ...holding([...tokens, ...items]), unsplit: isGuess ? holding([...tokens, text.trim()]) : undefined };
  };
  const insertions = takingInsertions((text, input) => {
    const entered = withCells(text, input) ?? (aroundSelection(input).join('') ? '' : text);
    if (itemsOf(editing, entered).length < 2) return false;
    onChange(adding(entered), true);
    return true;
  });
  return (
    <TokenInput
      tokens={tokens}
      text={texts[1]}
      input={{
        ...insertions,
        'aria-label': messages.filterValues,
        'aria-invalid': problemId ? true : undefined,
        'aria-describedby': problemId,
        placeholder: tokens.length === 0 ? messages.addValueHint : undefined,
        autoComplete: 'off',
        spellCheck: false,
      }}
      onAdd={() => onChange(adding(texts[1]))}
      onChange={(next, text, typed) => onChange(holding(next, text), typed)}
    />
  );
}
