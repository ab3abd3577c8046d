import type { ExportKind } from '../../electron/export-files';
import { InputError } from '../../solver/case/problem';
import type { Columns } from '../../solver/case/table/columns';
import { followJob } from '../bridge/jobs';
import { request } from '../bridge/request';
import { useFileStore } from '../shell/file-store';

/** Asks where, and writes the file. False if the user cancelled, or has been told why it could not be written. */
export async function saveExport(suggestedName: string, kind: ExportKind, data: Uint8Array | string): Promise<boolean> {
  const save = () => request('saveExport', { name: suggestedName.slice(0, 200), kind, data });
  return (await useFileStore().attempt('The file was not saved', save)) ?? false;
}

/** A table of the user's. Null if they cancelled, or have been told why it could not be read. */
export async function chooseTable(): Promise<{ name: string; table: Columns } | null> {
  const file = await request('chooseTable', {});
  if (!file) return null;
  const table = await useFileStore().attempt(`${file.name} cannot be read`, async () => {
    const end = await followJob((job) => request('startInspection', { job, source: file.id }));
    if (end.type === 'inspected' && end.found.kind === 'table') return end.found;
    if (end.type === 'refused') throw new InputError(end.problems);
    throw new InputError({
      path: '',
      cause: 'No table was found in it.',
      remedy: 'Choose columns of numbers, as in CSV.',
    });
  });
  return table ? { name: file.name, table } : null;
}
