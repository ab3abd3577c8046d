import * as z from 'zod';
import { caseSchema } from './schema';

/** The text of `resources/case.schema.json`. Draft 7 is the newest that editors fully support. */
export function jsonSchemaText(): string {
  return `${JSON.stringify(z.toJSONSchema(caseSchema, { target: 'draft-7' }), null, 2)}\n`;
}
