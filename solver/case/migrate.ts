import { InputError } from './problem';

type Migration = (document: Record<string, unknown>) => Record<string, unknown>;

/** The first takes a document from version 1 to 2, and so on. Adding one raises the current version. */
const migrations: readonly Migration[] = [];

export const currentVersion = migrations.length + 1;

/** Brings a document up to the current version. A missing or malformed version is left for the schema to report. */
export function migrate(document: Record<string, unknown>): Record<string, unknown> {
  const { version } = document;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) return document;
  if (version > currentVersion) {
    throw new InputError({
      path: 'version',
      cause: `The case is in format ${version}, from a newer Couplet; this one reads formats up to ${currentVersion}.`,
      remedy: 'Update Couplet to open it.',
    });
  }
  const migrated = migrations.slice(version - 1).reduce((older, step) => step(older), document);
  return { ...migrated, version: currentVersion };
}
