import type { Hook, TableDefinition } from '../definition/table-definition.ts';

/** A call that has passed the app's procedure and all middleware. */
export interface Call {
  readonly name: string;
  readonly definition: TableDefinition;
  readonly ctx: object;
  readonly input: Record<string, unknown>;
  readonly hooks: readonly Hook[];
  readonly signal: AbortSignal | undefined;
}
