import type { CaseDocument } from '../../solver/case/load';
import { pointsOf } from '../../solver/case/table-source';
import { readTable } from '../../solver/case/table/read-table';

/** Replaces a table's points by the first two columns of `text`, and its units by any in the header. */
export function pasteTable(draft: CaseDocument, name: string, text: string): string[] {
  const table = draft.tables?.[name];
  if (!table) return [];
  const read = readTable(text);
  const { points, argumentUnit, valueUnit } = pointsOf(read, [0, 1], '');
  Object.assign(table, { points }, argumentUnit && { argumentUnit }, valueUnit && { valueUnit });
  const unused = read.columns.length > 2 ? [`Only the first two of ${read.columns.length} columns were used.`] : [];
  return [`The table ${name} now has the ${points.length} pasted rows.`, ...unused, ...read.notes];
}
