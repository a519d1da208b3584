import type { Locale } from '../locale/use-locale.ts';
import type { ServerTexts } from '../locale/words/server-texts.ts';

/**
 * A message from the server in the person's language: by the first of `serverTexts`, and then of `english`, that matches
 * it. Any other is taken for the app's own, and goes to its translator.
 */
export function wordServerText(text: string, { messages, formats, translate }: Locale, english?: ServerTexts): string {
  for (const [template, wording] of [messages.serverTexts, english].flatMap((texts) => Object.entries(texts ?? {}))) {
    const pattern = template
      .replace(/[$()*+.?[\\\]^|]/g, '\\$&')
      .replace(/\{n?\}|[{}]/g, (gap) => (gap === '{n}' ? '(-?\\d+(?:\\.\\d+)?)' : gap === '{}' ? '(.*?)' : `\\${gap}`));
    const parts = new RegExp(`^${pattern}$`, 's').exec(text);
    if (!parts) continue;
    const gaps = template.match(/\{n?\}/g);
    return wording.replace(/\$(\d)/g, (_, place) => {
      const part = parts[place] ?? '';
      return gaps?.[place - 1] === '{n}' ? formats.number(Number(part)) : part;
    });
  }
  return translate(text);
}
