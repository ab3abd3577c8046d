import * as z from 'zod';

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

export const summarySchema = z.object({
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
