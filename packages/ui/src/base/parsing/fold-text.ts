/** A text without case, accents or outer spaces, for finding it among labels. */
export function foldText(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
}
