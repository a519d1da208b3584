/** The start of a text from a request, so that a message about it stays short. */
export function shorten(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}
