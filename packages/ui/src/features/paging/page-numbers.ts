const SLOTS = 7;

/** The pages to offer: both ends and the neighbours of `page`. A gap always stands for two pages or more. */
export function pageNumbers(page: number, pageCount: number): (number | 'gap-before' | 'gap-after')[] {
  const run = (from: number, length: number): number[] => Array.from({ length }, (_, index) => from + index);
  if (pageCount <= SLOTS) return run(1, pageCount);
  if (page <= 4) return [...run(1, 5), 'gap-after', pageCount];
  if (page >= pageCount - 3) return [1, 'gap-before', ...run(pageCount - 4, 5)];
  return [1, 'gap-before', ...run(page - 1, 3), 'gap-after', pageCount];
}
