/** Names the current entry of the browser's history, where the browser can. */
export function historyEntry(): string | undefined {
  return (globalThis as { navigation?: { currentEntry?: { key: string } } }).navigation?.currentEntry?.key;
}
