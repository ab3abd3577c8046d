import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parse } from 'jsonc-parser';
import { z } from 'zod';
import type { CaseDocument } from '../case/load';
import type { Reference } from '../results/results';
import { listExamples, type Example } from './examples';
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

export type { Reference };

/** The published values beside an example's case, if it has any. */
export function readReference(example: Example): Reference | undefined {
  const path = join(dirname(example.path), 'reference.json');
  const text = unlessMissing(() => readFileSync(path, 'utf8'));
  if (text === undefined) return undefined;
  const result = referenceSchema.safeParse(JSON.parse(text));
  if (!result.success) throw new Error(`${path}: ${z.prettifyError(result.error)}`);
  return result.data;
}

/** The problem that a case poses, apart from how it is solved and shown. */
function physicsOf(document: CaseDocument): unknown {
  const { parameters, tables, materials, shapes, conditions, gravity, initial, time } = document;
  return JSON.parse(
    JSON.stringify([parameters, tables, materials, shapes, conditions, gravity, initial, time === 'steady']),
  );
}

/** The published values of the example whose problem the case poses, for the monitors that it has kept. */
export function referenceFor(document: CaseDocument, resourcesFolder: string): Reference | undefined {
  for (const example of listExamples(resourcesFolder)) {
    const original = parse(readFileSync(example.path, 'utf8')) as CaseDocument;
    const reference = isDeepStrictEqual(physicsOf(original), physicsOf(document)) ? readReference(example) : undefined;
    if (!reference) continue;
    const isKept = (column: string): boolean => {
      const [before, now] = [original, document].map(({ monitors }) =>
        monitors?.find(({ name }) => name === column.split('.')[0]),
      );
      return !!now && isDeepStrictEqual({ ...before }, { ...now });
    };
    const quantities = reference.quantities.filter(({ column }) => isKept(column));
    return quantities.length > 0 ? { ...reference, quantities } : undefined;
  }
  return undefined;
}
