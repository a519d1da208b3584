import type { Choice } from '../protocol/index.ts';

export interface ExportColumn {
  /** Its field in a row. */
  readonly name: string;
  readonly label: string;
  /** Its kind, then that kind's ancestors. In a `number` column a string of digits is a decimal, in a `date` one a day. */
  readonly kinds: readonly string[];
  /** The labels of an enum's or a boolean's values. */
  readonly choices?: readonly Choice[] | undefined;
}

interface ExportFile {
  /** The table's name. */
  readonly name: string;
  readonly columns: readonly ExportColumn[];
  readonly timeZone: string;
  /** Chunks of rows, each row with one value for each column. A chunk is read only when it is asked for. */
  readonly chunks: AsyncIterable<readonly (readonly unknown[])[]>;
}

/** A kind of file that a table can be exported as. */
export interface ExportFormat {
  /** Ends the file's name and its URL. */
  readonly extension: string;
  /** The download's `Content-Type`. */
  readonly contentType: string;
  /** Text is sent as UTF-8. An error from `chunks` must pass through, so that the download breaks. */
  write(file: ExportFile): AsyncIterable<string | Uint8Array>;
}

export interface ExportOptions<Context> {
  /** Asked beside whatever guards the table. A caller whom it refuses is not offered an export. */
  readonly authorize?: (ctx: Context) => boolean | Promise<boolean>;
  /** Without the extension. Default: the table's name and the day. */
  readonly fileName?: string | ((ctx: Context) => string);
  /** Default: CSV, XLSX and JSON Lines. */
  readonly formats?: readonly ExportFormat[];
}
