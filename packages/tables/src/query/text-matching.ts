import { DefinitionError } from '../errors/definition-error.ts';
import type { TextComparison } from './condition.ts';
import { fold, normalizeTyped } from './text.ts';
import { type Transformer, transformersFor } from './transformers.ts';
/** Whether `textSide` can do all that the comparison does. */
export function runsInJavaScript({ transformers }: TextComparison): boolean {
  return transformers.every(({ text }) => text);
}

/** What is compared of a text on one side of a comparison. */
export function textSide(comparison: TextComparison, side: 'column' | 'value'): (text: string) => string {
  const steps = transformersFor(side, comparison.transformers).map(({ name, text }) => {
    if (!text) throw new DefinitionError(`The transformer "${name}" has no "text" function, which an array needs.`);
    return text;
  });
  if (!comparison.caseSensitive) steps.push(fold);
  return (text) => steps.reduce((result, step) => step(result), text.normalize('NFC'));
}

/** Whether a label contains what was typed, whatever its case: as they are, or as the transformers leave them. */
export function labelMatcher(typed: string, transformers: readonly Transformer[] = []): (label: string) => boolean {
  const comparison = { caseSensitive: false, transformers };
  const [ofLabel, needle] = [textSide(comparison, 'column'), textSide(comparison, 'value')(typed)];
  return (label) => fold(label).includes(fold(typed)) || ofLabel(label).includes(needle);
}

/** What a text that must equal a cell is looked for as: as a person meant it, and as it is, since it may be a cell. */
export function wholeSpellings(given: string): string[] {
  return [...new Set([normalizeTyped(given), given])];
}
