/** The strings of a filter's histogram, which are loaded with the filter controls. */
export interface HistogramMessages {
  histogramOf(label: string): string;
  /** The names of the two handles. */
  histogramStart: string;
  histogramEnd: string;
  histogramHint: string;
  histogramRange(from: string, to: string): string;
  /** `rows` is worded by `rowCount`. */
  histogramReading(range: string, rows: string): string;
  histogramEmpty: string;
  histogramError: string;
}

export const englishHistogramMessages: HistogramMessages = {
  histogramOf: (label) => `Distribution of ${label}`,
  histogramStart: 'Start of the range',
  histogramEnd: 'End of the range',
  histogramHint: 'Drag across the bars to choose a range',
  histogramRange: (from, to) => `${from} to ${to}`,
  histogramReading: (range, rows) => `${range}: ${rows}`,
  histogramEmpty: 'No values under the other filters.',
  histogramError: 'The chart could not be loaded.',
};
