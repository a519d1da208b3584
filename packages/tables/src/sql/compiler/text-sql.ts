import { DefinitionError } from '../../errors/definition-error.ts';
import type { TextCondition } from '../../query/condition.ts';
import { fold, foldedVariants, foldLetters, unaccent } from '../../query/text.ts';
import type { Transformer } from '../../query/transformers.ts';
import { transformers, transformersFor } from '../../query/transformers.ts';
import type { Dialect } from '../dialect.ts';
import { anyTest, noRow, type Sql, sql } from '../fragment.ts';
import { planOf } from './planned.ts';
/** With more values than this, no index is asked for the start of each. */
export const FEW_TEXTS = 8;

/** Whether it ignores case, and does nothing else to the text. */
export function isPlainlyFolded({ caseSensitive, transformers: steps }: TextCondition): boolean {
  return !caseSensitive && steps.length === 0;
}

/** That the text matches one of the condition's values. A text that `isCostly` is named as seldom as can be. */
export function textTest(usual: Dialect, condition: TextCondition, text: Sql, isCostly: boolean): Sql {
  const { match, values } = condition;
  const isScanned = planOf(condition)?.isScanned && !isCostly;
  const dialect = isScanned && usual.scannedText ? { ...usual, ...usual.scannedText } : usual;
  const folded = isPlainlyFolded(condition) ? [...new Set(values.map(fold))] : [];
  const isEachTested = match !== 'equals' || folded.length <= (isScanned ? 3 : Number(dialect.composes));
  if (isPlainlyFolded(condition) && isEachTested) {
    const tests = folded.map((needle) => dialect.foldedMatch(text, match, needle, isCostly));
    // A ticked option is spelt as most of its rows are.
    const spelt = match === 'equals' && isScanned ? values.filter(dialect.canHold) : [];
    if (spelt.length === 0) return anyTest(tests);
    const test = anyTest([dialect.among(dialect.binary(text), spelt.map(dialect.binaryLiteral)), ...tests]);
    return dialect.foldedAmong?.(text, folded, test) ?? test;
  }
  const { needles, letters } = needlesOf(dialect, condition);
  if (needles.length === 0) return noRow;
  const column = dialect.binary(columnSide(dialect, condition, text, letters, isCostly));
  if (match === 'equals') return dialect.among(column, needles);
  const test = (needle: Sql): Sql => {
    if (match === 'endsWith') return sql`substr(${column}, length(${column}) - length(${needle}) + 1) = ${needle}`;
    return sql`${dialect.indexOf(column, needle)} ${match === 'contains' ? sql`> 0` : sql`= 1`}`;
  };
  return anyTest(needles.map(test));
}

function columnSide(dialect: Dialect, condition: TextCondition, text: Sql, letters: string, isCostly: boolean): Sql {
  const steps = transformersFor('column', condition.transformers);
  const changed = transformed(
    dialect,
    steps,
    steps.length > 0 || condition.caseSensitive ? dialect.compose(text) : text,
  );
  if (condition.caseSensitive) return changed;
  if (isCostly) return dialect.fold(changed, letters);
  // Most text is ASCII, and these steps do nothing to that which folding would not undo.
  const skipsSteps = steps.every((step) => isBuiltIn(step) && step.name !== 'trim');
  return dialect.lowerIfAscii(skipsSteps ? text : changed, dialect.fold(changed, letters));
}

/** With the letters that they can have once they are folded. */
function needlesOf(
  dialect: Dialect,
  { values, caseSensitive, transformers: all }: TextCondition,
): { needles: Sql[]; letters: string } {
  const steps = transformersFor('value', all);
  const early = stepsInJavaScript(dialect, steps);
  const late = steps.slice(early.length);
  const changed = values
    .flatMap((value) =>
      dialect.composes ? [value.normalize('NFC')] : [value.normalize('NFC'), value.normalize('NFD'), value],
    )
    .map((value) => early.reduce((done, step) => step.text?.(done) ?? done, value));
  const isFoldedHere = !caseSensitive && late.every(isBuiltIn);
  // A letter that the database lacks may still stand for one that it has.
  const held = (text: string): string | undefined =>
    [text, caseSensitive ? text : fold(text), late.some(isUnaccent) ? unaccent(text) : text]
      .map(dialect.heldSpelling)
      .find((one) => one !== undefined);
  const texts = [...new Set(isFoldedHere ? changed.map(foldLetters) : changed)]
    .map(held)
    .filter((text) => text !== undefined);
  const needles = texts.map((text) => {
    if (late.length === 0) return dialect.binaryLiteral(text);
    const value = transformed(dialect, late, dialect.hexLiteral(text));
    return dialect.binary(caseSensitive ? value : dialect.fold(value, isFoldedHere ? '' : fold(text) + text));
  });
  const made = late.length > 0 ? foldedVariants.map(([, folded]) => folded) : [];
  return { needles, letters: [...new Set([...texts.map(foldLetters), ...made].join(''))].join('') };
}

function isBuiltIn(step: Transformer): boolean {
  return Object.values(transformers).some((one) => one.sql === step.sql && one.text === step.text);
}

function isUnaccent(step: Transformer): boolean {
  return step.sql === transformers.unaccent.sql;
}

/**
 * The leading built-in steps, which are applied to the values beforehand. In SQL they would take several calls for each
 * value, and on MariaDB kilobytes, which for long lists is more than a statement may hold.
 */
function stepsInJavaScript(dialect: Dialect, steps: readonly Transformer[]): readonly Transformer[] {
  const other = steps.findIndex((step) => !isBuiltIn(step) || (isUnaccent(step) && dialect.hasOwnUnaccent));
  return other < 0 ? steps : steps.slice(0, other);
}

export function transformed(dialect: Dialect, steps: readonly Transformer[], text: Sql): Sql {
  return steps.reduce((operand, { name, sql: write }) => {
    if (!write) throw new DefinitionError(`The transformer "${name}" has no "sql" function, which a database needs.`);
    return sql`(${operand.rewritten((plain) => write(plain, dialect.transformerFunctions))})`;
  }, text);
}
