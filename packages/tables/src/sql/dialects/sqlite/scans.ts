import type { StoredRow } from '../../dialect.ts';

/** A scan serves many requests, so none of them may stop it. But a view can take for ever. */
const TIME_LIMIT = 30_000;

export interface Scanner {
  readAnywhere(statement: string, signal: AbortSignal): Promise<StoredRow[]>;
}

/** Each write may call for a scan anew. So of one statement, one runs and one waits, which all who ask meanwhile share. */
export class Scans {
  readonly #scanner: Scanner;
  readonly #latest = new Map<string, { value: Promise<unknown>; hasBegun: boolean }>();

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  /** The first value of the first row as of now or later: `null` if there is none, and `undefined` if the scan fails. */
  firstValue(statement: string): Promise<unknown> {
    const before = this.#latest.get(statement);
    if (before && !before.hasBegun) return before.value;
    const run = async (): Promise<unknown> => {
      await before?.value;
      scan.hasBegun = true;
      const rows = await this.#scanner.readAnywhere(statement, AbortSignal.timeout(TIME_LIMIT)).catch(() => undefined);
      return rows && (Object.values(rows[0] ?? {})[0] ?? null);
    };
    const scan = { value: run(), hasBegun: false };
    this.#latest.set(statement, scan);
    return scan.value;
  }
}
