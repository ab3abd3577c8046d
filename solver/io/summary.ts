import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../case/problem';
import { writeFileAtomically } from './atomic-file';
import { fileNames } from './layout';
import { lockHolder } from './lock';

const statisticsSchema = z.object({
  last: z.number(),
  min: z.number(),
  max: z.number(),
  mean: z.number().nullable(),
  amplitude: z.number().nullable(),
  frequency: z.number().nullable(),
});

const failureSchema = z.object({
  /** What is to blame: the solver, an expression in the case, or the disk. */
  kind: z.enum(['solver', 'input', 'storage']),
  cause: z.string(),
  remedy: z.string(),
  /** The last time that was solved. */
  time: z.number(),
  at: z.array(z.number()).optional(),
});

const summarySchema = z.object({
  version: z.literal(1),
  status: z.enum(['finished', 'stopped', 'failed', 'running']),
  time: z.number(),
  steps: z.number(),
  cells: z.number(),
  unknowns: z.number(),
  wallSeconds: z.number(),
  warnings: z.array(z.string()),
  /** By column of `monitors.csv`. Empty in a steady case until the full load is reached. */
  monitors: z.record(z.string(), statisticsSchema),
  failure: failureSchema.optional(),
});

export type Statistics = z.infer<typeof statisticsSchema>;
export type Failure = z.infer<typeof failureSchema>;
export type Summary = z.infer<typeof summarySchema>;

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
