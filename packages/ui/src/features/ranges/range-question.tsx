import type { ReactNode } from 'react';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishRangeMessages } from '../../base/locale/words/ranges.ts';
import { DialogButtons } from '../../base/overlays/dialog-buttons.tsx';
import { Modal } from '../../base/overlays/modal.tsx';
import type { Question } from './range-commands.ts';

interface RangeQuestionProps {
  question: Question;
  trigger: HTMLElement | null;
  onClose(): void;
}

/** Says what a change would leave out, before any of it is saved. */
export function RangeQuestion({ question, trigger, onClose }: RangeQuestionProps): ReactNode {
  const { messages, formats } = useLocaleWith(englishRangeMessages);
  return (
    <Modal
      purpose="question"
      tone="warning"
      title={messages.changeTheRest}
      description={question.reasons.join(' ')}
      {...{ trigger, onClose }}
    >
      <DialogButtons
        label={messages.changeCells(formats.number(question.count))}
        onCancel={onClose}
        onConfirm={() => {
          onClose();
          question.agree();
        }}
      />
    </Modal>
  );
}
