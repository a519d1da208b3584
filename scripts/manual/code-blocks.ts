export interface CodeBlock {
  language: string;
  /** The file that the block is, from `title="…"`. */
  file: string | undefined;
  code: string;
  /** Of the block's first line of code. */
  line: number;
}

export function codeBlocks(markdown: string): CodeBlock[] {
  return Array.from(
    markdown.matchAll(/^```(\w+)(?: title="([^"]+)")?\n(.*?)^```$/gms),
    ({ 1: language = '', 2: file, 3: code = '', index }) => ({
      language,
      file,
      code,
      line: markdown.slice(0, index).split('\n').length + 1,
    }),
  );
}
