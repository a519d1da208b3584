import { Zip, ZipDeflate } from 'fflate';
import type { ExportColumn, ExportFormat } from '../../../../definition/export-format.ts';
import { DefinitionError } from '../../../../errors/definition-error.ts';
import { Clock } from '../clock.ts';
import { cellXml } from './cells.ts';
import { rowXml, sheetEnd, sheetStart, workbookParts } from './parts.ts';

const SHEET_ROWS = 1_048_576;

/** Without ZIP64, neither a sheet nor the file may reach 4 GiB. */
const MAX_BYTES = 2 ** 32 - 2 ** 26;

/** A workbook with typed cells and a frozen header, and never a formula. A full sheet is followed by another. */
export function xlsx(
  options: {
    /** With the header. Default and most: 1,048,576. */
    rowsPerSheet?: number;
  } = {},
): ExportFormat {
  const { rowsPerSheet = SHEET_ROWS } = options;
  if (!Number.isInteger(rowsPerSheet) || rowsPerSheet < 2 || rowsPerSheet > SHEET_ROWS) {
    throw new DefinitionError(`rowsPerSheet is a whole number from 2 to ${SHEET_ROWS}.`);
  }
  return {
    extension: 'xlsx',
    contentType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    async *write({ name, columns, timeZone, chunks }) {
      const clock = new Clock(timeZone);
      const archive = new Archive();
      let sheets = 0;
      let row = 0;
      const startSheet = (): void => {
        archive.open(`xl/worksheets/sheet${++sheets}.xml`, sheetStart(columns));
        row = 1;
      };
      startSheet();
      for await (const rows of chunks) {
        for (const values of rows) {
          if (row === rowsPerSheet || archive.isEntryFull) {
            archive.close(sheetEnd);
            startSheet();
          }
          archive.add(
            rowXml(
              ++row,
              values.map((value, index) => cellXml(value, columns[index] as ExportColumn, clock)),
            ),
          );
          if (archive.hasOutput) yield* archive.take();
        }
        yield* archive.take();
      }
      archive.close(sheetEnd);
      for (const [path, xml] of Object.entries(workbookParts(name, sheets))) {
        archive.open(path, xml);
        archive.close('');
      }
      yield* archive.end();
    },
  };
}

/** A ZIP file that is written one entry after another, and handed over as it grows. */
class Archive {
  readonly #output: Uint8Array[] = [];
  readonly #zip = new Zip((error, bytes) => {
    if (error) throw error;
    this.#size += bytes.length;
    if (this.#size > MAX_BYTES) throw new RangeError('The workbook would be larger than 4 GiB.');
    this.#output.push(bytes);
  });
  #entry: ZipDeflate | undefined;
  #pending = '';
  #entrySize = 0;
  #size = 0;

  get isEntryFull(): boolean {
    return this.#entrySize > MAX_BYTES;
  }

  get hasOutput(): boolean {
    return this.#output.length > 0;
  }

  open(path: string, text: string): void {
    this.#entry = new ZipDeflate(path, { level: 2 });
    this.#zip.add(this.#entry);
    this.#entrySize = 0;
    this.add(text);
  }

  add(text: string): void {
    this.#pending += text;
    if (this.#pending.length > 2 ** 18) this.#flush(false);
  }

  close(text: string): void {
    this.#pending += text;
    this.#flush(true);
  }

  take(): Uint8Array[] {
    if (this.#pending) this.#flush(false);
    return this.#output.splice(0);
  }

  end(): Uint8Array[] {
    this.#zip.end();
    return this.take();
  }

  #flush(isLast: boolean): void {
    const bytes = new TextEncoder().encode(this.#pending);
    this.#entrySize += bytes.length;
    this.#pending = '';
    this.#entry?.push(bytes, isLast);
  }
}
