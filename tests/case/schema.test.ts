import { Ajv } from 'ajv';
import { parse } from 'jsonc-parser';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { jsonSchemaText } from '../../solver/case/json-schema';
import { parseCase } from '../../solver/case/load';
import { caseText } from './support';

const published = readFileSync('resources/case.schema.json', 'utf8');
const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(published));
const examples = readdirSync('resources/examples', { withFileTypes: true }).filter((entry) => entry.isDirectory());

test('the published schema is current (npm run schema writes it)', () => {
  expect(published).toBe(jsonSchemaText());
});

test('every key has a description', () => {
  const undescribed: string[] = [];
  JSON.parse(published, (key, value: Record<string, { description?: string }>) => {
    if (key === 'properties') undescribed.push(...Object.keys(value).filter((name) => !value[name].description));
    return value;
  });
  expect(undescribed).toEqual([]);
});

test.each(examples.map(({ name }) => name))('%s fits the schema, and loads with nothing lost', (name) => {
  const text = readFileSync(`resources/examples/${name}/case.json`, 'utf8');
  expect(validate(parse(text))).toBe(true);
  expect(parseCase(text).document).toEqual(parse(text));
});

test('the schema refuses an unknown key', () => {
  expect(validate(JSON.parse(caseText({ mesh: { sise: 1 } })))).toBe(false);
});
