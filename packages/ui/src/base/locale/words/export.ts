/** The strings of the export menu, which are loaded with it. */
export interface ExportMessages {
  exportAll: string;
  exportPage: string;
  exportSelected: string;
  /** The name of a format, from its file extension. */
  exportFormat(extension: string): string;
  exportStarting: string;
  exportStarted: string;
  exportBusy: string;
  exportFailed: string;
}

const formatNames = new Map([
  ['xlsx', 'Excel'],
  ['jsonl', 'JSON Lines'],
]);

export const englishExportMessages: ExportMessages = {
  exportAll: 'All matching rows',
  exportPage: 'Current page',
  exportSelected: 'Selected rows',
  exportFormat: (extension) => formatNames.get(extension) ?? extension.toUpperCase(),
  exportStarting: 'Starting the export…',
  exportStarted: 'The export has started. Your browser shows its progress.',
  exportBusy: 'Too many exports are running. Try again shortly.',
  exportFailed: 'The export could not start.',
};
