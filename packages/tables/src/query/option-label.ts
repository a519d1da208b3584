/** Among the names of a related row's properties, those that may name it in a list of options, the best first. */
export function labelCandidates(names: readonly string[]): string[] {
  const usual = ['name', 'title', 'label'];
  const inOtherCase = usual.flatMap((word) => names.filter((name) => name !== word && name.toLowerCase() === word));
  return [...usual.filter((word) => names.includes(word)), ...inOtherCase];
}
