import { basename, dirname, parse } from 'node:path';
import type { OpenedCase } from './autosave';
import type { CaseFile } from './messages';
import { appPaths, displayPath, isInside } from './paths';

export const isExample = (path: string): boolean => isInside(appPaths.examples, path);

/** The file that Save writes, if there is one yet. */
export const ownPath = ({ path }: OpenedCase): string | null => (path === null || isExample(path) ? null : path);

export function stemOf({ path, origin }: OpenedCase): string {
  if (path === null) return origin ? basename(origin, '.results') : 'Untitled';
  return isExample(path) ? basename(dirname(path)) : parse(path).name;
}

export function describeCase(opened: OpenedCase): Omit<CaseFile, 'id'> {
  const path = ownPath(opened);
  return {
    name: path ? basename(path) : stemOf(opened),
    location: path && displayPath(path),
    isExample: opened.path !== path,
    isFromResults: opened.path === null && opened.origin !== undefined,
  };
}
