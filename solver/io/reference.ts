import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import type { Example } from './examples';
import { unlessMissing } from './file-errors';

const referenceSchema = z.strictObject({
  source: z.string(),
  quantities: z
    .array(
      z.strictObject({
        column: z.string(),
        statistic: z.enum(['last', 'min', 'max', 'mean', 'amplitude', 'frequency']),
        /** In SI units. */
        value: z.number(),
        /** A fraction of `value`. Without one, the quantity is shown but not judged. */
        tolerance: z.number().positive().optional(),
      }),
    )
    .min(1),
});

export type Reference = z.infer<typeof referenceSchema>;

/** The published values beside an example's case, if it has any. */
export function readReference(example: Example): Reference | undefined {
  const path = join(dirname(example.path), 'reference.json');
  const text = unlessMissing(() => readFileSync(path, 'utf8'));
  if (text === undefined) return undefined;
  const result = referenceSchema.safeParse(JSON.parse(text));
  if (!result.success) throw new Error(`${path}: ${z.prettifyError(result.error)}`);
  return result.data;
}
