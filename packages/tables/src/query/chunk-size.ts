/** How many bytes the rows of one chunk should take. */
export const CHUNK_BYTES: number = 4 * 2 ** 20;

/** The size of a first chunk, before anything is known of the rows. */
const FIRST_ROWS = 32;

/** How much larger than the one before a chunk may be. A few narrow rows say little about the next thousand. */
const GROWTH = 4;

/** Roughly the memory that a value takes. It looks `depth` levels deep, so that it never walks a graph of entities. */
export function bytesOf(value: unknown, depth = 3): number {
  if (typeof value === 'string') return 16 + value.length;
  if (typeof value !== 'object' || value === null) return 8;
  if (ArrayBuffer.isView(value)) return 64 + value.byteLength;
  if (depth === 0) return 16;
  let bytes = 16;
  for (const part of Array.isArray(value) ? value : Object.values(value)) bytes += bytesOf(part, depth - 1);
  return bytes;
}

/** How many rows to ask for next, for a reader that learns how wide rows are only by reading them. */
export class ChunkSize {
  readonly #most: number;
  #rows: number;

  constructor(most: number) {
    this.#most = most;
    this.#rows = Math.min(most, FIRST_ROWS);
  }

  get rows(): number {
    return this.#rows;
  }

  /** Sizes the next chunk as if all its rows were as wide as the widest of these. */
  adaptTo(rows: readonly unknown[]): void {
    const widest = rows.reduce((most: number, row) => Math.max(most, bytesOf(row)), 1);
    this.#rows = Math.max(1, Math.min(this.#most, this.#rows * GROWTH, Math.floor(CHUNK_BYTES / widest)));
  }
}
