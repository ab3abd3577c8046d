export interface Columns {
  kind: 'table';
  format: string;
  /** `unit` is from the header, spelt as a case would have it. */
  columns: { title: string; unit?: string }[];
  rows: number[][];
  notes: string[];
}
