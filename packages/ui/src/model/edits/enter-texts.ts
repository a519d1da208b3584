import type { Locale } from '../../base/locale/use-locale.ts';
import { foldText } from '../../base/parsing/fold-text.ts';
import { type EditWording, editWording, matching, type Option, onlyOption, readValue } from './cell-text.ts';
import { isEditable } from './cell-values.ts';
import type { EditServer } from './edit-server.ts';
import type { CellAt, Change, Edits, Seen } from './edit-types.ts';

/** Reads the texts, and saves them as one batch. A cell without `seen` is taken as it is on show now. One with a `key` gets that related row. */
export function enterTexts(
  edits: Edits,
  server: EditServer,
  cells: readonly (CellAt & { text: string; key?: unknown; seen?: Seen })[],
  locale: Locale,
): void {
  const wording = editWording(locale, server.timeZone());
  const changes = cells.map(({ row, column, text, key, seen = edits.see({ row, column }) }): Change => {
    const unread: Change = { row, column, seen, value: null, cell: null, text };
    const refuse = (message: string): Change => ({ ...unread, problem: { code: 'unread', message } });
    if (!isEditable(unread)) return refuse(wording.messages.editReadOnly);
    if (key !== undefined) return { row, column, seen, value: key, cell: text };
    if (column.editing?.type === 'relation' && text.trim() !== '') {
      // The cell's own text may be a fallback, or a name that several rows have.
      const isSame = text === seen.cell && seen.unsaved?.text === undefined;
      return isSame ? { row, column, seen, value: seen.value, cell: seen.cell } : unread;
    }
    const reading = readValue(column, text, wording);
    return 'problem' in reading
      ? refuse(reading.problem)
      : { row, column, seen, value: reading.value, cell: reading.value };
  });
  edits.save(changes, (labelled) => lookUpLabels(labelled, server, wording));
}

async function lookUpLabels(changes: readonly Change[], server: EditServer, wording: EditWording): Promise<void> {
  const most = server.limits().labels;
  for (const id of new Set(changes.map(({ column }) => column.id))) {
    const own = changes.filter(({ column }) => column.id === id);
    const labels = [...new Set(own.map(({ text = '' }) => text.trim()))];
    const found = new Map<string, Option[]>();
    const ask = async (some: string[]): Promise<void> => {
      const { choices, hasMore } = await server.choices(own[0] as Change, { labels: some });
      // A list that was cut short may lack the second row of a label.
      if (hasMore && some.length > 1) {
        await ask(some.slice(0, some.length >> 1));
        return ask(some.slice(some.length >> 1));
      }
      for (const label of some)
        found.set(
          label,
          choices.filter((one) => foldText(one.label) === foldText(label)),
        );
    };
    for (let start = 0; start < labels.length; start += most) await ask(labels.slice(start, start + most));
    for (const change of own) {
      const text = change.text?.trim() ?? '';
      const option = onlyOption(matching(found.get(text) ?? [], text), text, wording);
      if ('problem' in option) change.problem = { code: 'unread', message: option.problem };
      else Object.assign(change, { value: option.value, cell: option.label, text: undefined });
    }
  }
}
