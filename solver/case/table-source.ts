import { blamingFile, type FileReader } from './file-references';
import { formatList, quote } from './format';
import { formatPath } from './path';
import { InputError } from './problem';
import type { CaseDocument } from './schema';
import { readTable } from './table/read-table';

export type TableEntry = NonNullable<CaseDocument['tables']>[string];
export type Points = Pick<TableEntry, 'argumentUnit' | 'valueUnit'> & { points: number[][] };

/** Two columns of what was read from a file, counted from 0, by rising argument and with the units of their header. */
export function pointsOf(
  { columns, rows }: ReturnType<typeof readTable>,
  chosen: number[] | undefined,
  path: string,
): Points {
  const [argument, value] = chosen ?? [0, 1];
  if ((!chosen && columns.length > 2) || !columns[argument] || !columns[value] || argument === value) {
    const listed = formatList(
      columns.map(({ title }, k) => `${k + 1} ${title ? quote(title) : ''}`.trim()),
      'and',
    );
    throw new InputError({
      path,
      cause: `The table's columns are ${listed}.`,
      remedy: 'Choose two by number: the argument, then the value.',
    });
  }
  const points = rows.map((row) => [row[argument], row[value]]);
  if (points[0][0] > points[points.length - 1][0]) points.reverse();
  return { points, argumentUnit: columns[argument].unit, valueUnit: columns[value].unit };
}

/** A table's points, from the case or from its file. Units in the case prevail over those in the file's header. */
export function tableSource(name: string, table: TableEntry, readFile: FileReader): Points {
  const { points, file, columns, argumentUnit, valueUnit } = table;
  const place = (...keys: string[]): string => formatPath(['tables', name, ...keys]);
  if (points && file === undefined && !columns) return { points, argumentUnit, valueUnit };
  if (points || file === undefined) {
    throw new InputError({
      path: place(),
      cause: 'A table has either "points", or a "file" and perhaps its "columns".',
      remedy: 'Give one of the two.',
    });
  }
  const read = blamingFile(place('file'), file, () => readTable(readFile(file)));
  const found = pointsOf(
    read,
    columns?.map((number) => number - 1),
    place('columns'),
  );
  (['argumentUnit', 'valueUnit'] as const).forEach((key, k) => {
    const { title, unit } = read.columns[(columns?.[k] ?? k + 1) - 1];
    // No one sees the reader's notes here, so a unit that it could not read must not pass for SI.
    if (unit || table[key] !== undefined || !/[([][^)\]]*\p{L}[^)\]]*[)\]]/u.test(title)) return;
    const cause = `The unit in the heading ${quote(title)} of ${file} is not one that Couplet knows.`;
    throw new InputError({ path: place(key), cause, remedy: `Give it as "${key}", or "1" if the numbers are SI.` });
  });
  return {
    points: found.points,
    argumentUnit: argumentUnit ?? found.argumentUnit,
    valueUnit: valueUnit ?? found.valueUnit,
  };
}
