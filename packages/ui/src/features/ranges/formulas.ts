/**
 * What makes a spreadsheet run text, also after spaces and in the full-width forms that some locales accept. Apostrophes
 * before it count too, so that one can always be taken off again.
 */
const FORMULA = /^'*\s*[=+\-@＝＋－＠]/;

export function neutralise(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** The text that `neutralise` was given. */
export function restore(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
