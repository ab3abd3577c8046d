import type { Summary } from './summary';

/** Numbers by column, time first. */
export interface Table {
  names: string[];
  columns: number[][];
}

export const columnOf = ({ names, columns }: Table, name: string): number[] => columns[names.indexOf(name)] ?? [];

export interface FrameEntry {
  time: number;
  /** Within the results folder. */
  file: string;
}

/** Published values for an example. */
export interface Reference {
  source: string;
  quantities: {
    column: string;
    statistic: 'last' | 'min' | 'max' | 'mean' | 'amplitude' | 'frequency';
    /** In SI units. */
    value: number;
    /** A fraction of `value`. Without one, the quantity is shown but not judged. */
    tolerance?: number;
  }[];
}

/** All of a results folder but its frames. Plain data, so that it can cross to the window. */
export interface Results {
  /** Of `case.json`. */
  text: string;
  /** The files of the case's tables, by the paths that it has for them, which `parseCase` will ask for. */
  tableFiles: { path: string; bytes: Uint8Array }[];
  summary: Summary;
  /** `monitors.csv`, under the names of `monitorColumns`. */
  monitors: Table;
  /** `steps.csv`: see `stepColumns`. In a steady case its time is the fraction of the load. */
  steps: Table;
  frames: FrameEntry[];
  /** Present if the case is a bundled example in all but its mesh, time steps, method and labels. */
  reference?: Reference;
  /** What could not be read, in sentences. The rest is still good. */
  damage: string[];
}

/** The greatest size in a column. */
export const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
