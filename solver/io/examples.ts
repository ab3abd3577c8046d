import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';

export interface Example {
  /** The name of its folder, by which the command line knows it. */
  id: string;
  name: string;
  description: string;
  /** Of its case file. */
  path: string;
  thumbnail?: string;
}

export function listExamples(resourcesFolder: string): Example[] {
  const root = join(resourcesFolder, 'examples');
  return readdirSync(root)
    .sort()
    .flatMap((id) => {
      const path = join(root, id, 'case.json');
      if (!existsSync(path)) return [];
      const { name = id, description = '' }: Partial<Example> = parse(readFileSync(path, 'utf8')) ?? {};
      const thumbnail = join(root, id, 'thumbnail.png');
      return [{ id, name, description, path, ...(existsSync(thumbnail) && { thumbnail }) }];
    });
}
