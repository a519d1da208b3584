import { createHash } from 'node:crypto';

/** Whose state of which table. */
export interface ViewKey {
  readonly owner: string;
  readonly table: string;
}

/** Keeps one JSON document for each person and table. Rowcall checks its content and size. */
export interface ViewStore {
  /** Revisions count from 1. */
  load(key: ViewKey): Promise<{ document: string; revision: number } | null>;
  /** Stores the document only if the stored revision is the one before (or, for 1, there is none). Says whether it did. */
  save(key: ViewKey, document: string, revision: number): Promise<boolean>;
}

/** A digest, because a collation may take the owners `bob` and `Bob` for one. */
export function viewId({ owner, table }: ViewKey): string {
  return createHash('sha256')
    .update(JSON.stringify([owner, table]))
    .digest('hex');
}
