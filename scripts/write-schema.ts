import { writeFileSync } from 'node:fs';
import { jsonSchemaText } from '../solver/case/json-schema';

writeFileSync(new URL('../resources/case.schema.json', import.meta.url), jsonSchemaText());
