import { Bench, type LoadData } from './bench.ts';
import { filterCases } from './filter-cases.ts';
import { groupCases } from './group-cases.ts';
import { inputCases } from './input-cases.ts';
import { limitCases } from './limit-cases.ts';
import { pagingCases } from './paging-cases.ts';
import { scopeCases } from './scope-cases.ts';
import { textCases } from './text-cases.ts';

/**
 * The query rules as cases for any test runner: `for (const { name, run } of conformanceCases(load)) test(name, run)`.
 * They share what `load` stores, so they must run one after another.
 *
 * @example
 * for (const { name, run } of conformanceCases(async ({ records }) => ({ from: records }))) test(name, run);
 */
export function conformanceCases(load: LoadData): { name: string; run: () => Promise<void> }[] {
  const bench = new Bench(load);
  return [...textCases, ...filterCases, ...pagingCases, ...scopeCases, ...groupCases, ...inputCases, ...limitCases].map(
    ([name, run]) => ({
      name,
      run: () => run(bench),
    }),
  );
}
