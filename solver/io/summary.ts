import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../case/problem';
import { summarySchema, type Summary } from '../results/summary';
import { writeFileAtomically } from './atomic-file';
import { fileNames } from './layout';
import { lockHolder } from './lock';

export type { Failure, Statistics, Summary } from '../results/summary';

export function writeSummary(folder: string, summary: Summary): void {
  const durable = summary.status !== 'running';
  writeFileAtomically(join(folder, fileNames.summary), `${JSON.stringify(summary, null, 2)}\n`, { durable });
}

/** The summary as it was last written, or undefined if there is none that Couplet can read. */
export function findSummary(folder: string): Summary | undefined {
  try {
    return summarySchema.parse(JSON.parse(readFileSync(join(folder, fileNames.summary), 'utf8')));
  } catch {
    return undefined;
  }
}

/** A killed run had no chance to say that it ended: it is reported as stopped. */
export function readSummary(folder: string): Summary {
  const alive = lockHolder(folder) !== undefined;
  const summary = findSummary(folder);
  if (!summary)
    throw new InputError({
      path: join(folder, fileNames.summary),
      cause: 'This file is missing or damaged.',
      remedy: 'Choose a results folder; resuming a run writes its summary again.',
    });
  return summary.status === 'running' && !alive ? { ...summary, status: 'stopped' } : summary;
}
