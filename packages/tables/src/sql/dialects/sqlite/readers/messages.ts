// What the server and its child processes say to each other.
import type { StorageZone } from '../../../../query/timestamps.ts';
import type { PackedRows } from './packed-rows.ts';

export interface Setup {
  /** The path of the very copy of better-sqlite3 that the ORM has loaded. */
  readonly driver: string;
  /** Its version and options, as `buildOf` gives them. */
  readonly build: string;
  readonly file: string;
  /** As `fileIdentity` gives it. */
  readonly identity: string;
  readonly zone: StorageZone;
  /** The source of the ORM's way to read a list from text, if that can be sent. */
  readonly parseList: string | undefined;
}

/** A statement to run, or for the lookout, the processes that are reading now. */
export type Request = string | readonly number[];

export type Reply =
  | { readonly kind: 'ready' }
  | { readonly kind: 'rows'; readonly rows: PackedRows }
  /** The ORM's connection would have failed in the same way. */
  | { readonly kind: 'failed'; readonly message: string; readonly code: string | undefined }
  /** A writer has the file. */
  | { readonly kind: 'busy'; readonly message: string; readonly code: string }
  /** The ORM's connection may have what this statement needs. */
  | { readonly kind: 'declined' }
  /** No statement can be run. */
  | { readonly kind: 'unusable'; readonly message: string };

/** What the lookout ends a reader with. The server uses SIGKILL, as does a system that is out of memory. */
export const EVICTION: NodeJS.Signals = 'SIGTERM';
