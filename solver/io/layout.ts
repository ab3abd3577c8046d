import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { unlessMissing } from './file-errors';

/** What a results folder holds. */
export const fileNames = {
  case: 'case.json',
  summary: 'summary.json',
  monitors: 'monitors.csv',
  steps: 'steps.csv',
  report: 'report.json',
  collection: 'results.pvd',
  checkpoint: 'checkpoint.bin',
  previousCheckpoint: 'checkpoint-previous.bin',
  log: 'couplet.log',
  lock: 'couplet.lock',
} as const;

export const framesFolder = 'frames';

/** Copies of the mesh and tables that the case names. */
export const caseFilesFolder = 'case-files';

/** Relative to the results folder, with a forward slash on every system, as `results.pvd` needs it. */
export function frameFile(index: number): string {
  return `${framesFolder}/frame-${String(index).padStart(6, '0')}.vtu`;
}

export const isFrameFile = (file: string): boolean => /^frames\/frame-\d{6,}\.vtu$/.test(file);

export function framesOnDisk(folder: string): string[] {
  const names = unlessMissing(() => readdirSync(join(folder, framesFolder))) ?? [];
  return names.map((name) => `${framesFolder}/${name}`).filter(isFrameFile);
}
