import { TRPCError } from '@trpc/server';
import { DatabaseFailure } from '../../errors/database-failure.ts';
import { DefinitionError } from '../../errors/definition-error.ts';

/** A problem or a warning of `checkTables`. */
export interface TableFinding {
  /** The name that the table is mounted under. */
  readonly table: string;
  /** The column's id; `null` for the table as a whole, or for another part of it. */
  readonly column: string | null;
  /** The table, the part, the cause and the remedy. It may quote the database, so it is for the developer alone. */
  readonly message: string;
}

/** The part of a table's definition that a finding is about. */
export interface Part {
  /** As definition errors name it: `Column "name"`. Empty for the table as a whole. */
  readonly name: string;
  readonly column?: string;
}

export const wholeTable: Part = { name: '' };

export function columnPart(id: string): Part {
  return { name: `Column "${id}"`, column: id };
}

/** What is found in one table, each thing once. */
export class Findings {
  readonly problems: TableFinding[] = [];
  readonly warnings: TableFinding[] = [];
  readonly #table: string;

  constructor(table: string) {
    this.#table = table;
  }

  problem(part: Part, text: string): void {
    this.#add(this.problems, part, text);
  }

  warning(part: Part, text: string): void {
    this.#add(this.warnings, part, text);
  }

  /** Gives what `work` returns, or notes its error as a problem. */
  async attempt<Result>(part: Part, work: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      this.problem(part, error instanceof DefinitionError ? error.message : `It failed: ${causeOf(error)}`);
      return undefined;
    }
  }

  #add(list: TableFinding[], { name, column }: Part, text: string): void {
    const located = name === '' || text.startsWith(`${name}: `) ? text : `${name}: ${text}`;
    const message = `Table "${this.#table}": ${located}`;
    if (!list.some((one) => one.message === message))
      list.push({ table: this.#table, column: column ?? null, message });
  }
}

/** The words of the database or of the app's own code, which a request would hide, as one sentence. */
export function causeOf(error: unknown): string {
  const isWrapper = error instanceof TRPCError || error instanceof DatabaseFailure;
  if (isWrapper && error.cause) return causeOf(error.cause);
  const { message, code } = (error ?? {}) as { message?: unknown; code?: unknown };
  const [line] = String(message || code || error).split('\n');
  return `${line?.replace(/\.$/, '')}.`;
}

/** Whether the app has turned the caller away, which is no fault of the table's. */
export function isRefusal(error: unknown): error is TRPCError {
  return error instanceof TRPCError && !/^(INTERNAL_SERVER_ERROR|SERVICE_UNAVAILABLE|TIMEOUT)$/.test(error.code);
}
