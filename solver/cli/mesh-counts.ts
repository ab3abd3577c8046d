import type { MeshCounts } from '../io/mesh-export';
import { formatCount } from '../run/format';
import { tableLines } from './table';

export function describeCounts({ nodes, cells, regions, boundaries }: MeshCounts, remark = ''): string[] {
  const table = (heading: string[], counts: Record<string, number>): string[] =>
    tableLines([heading, ...Object.entries(counts).map(([name, count]) => [name, formatCount(count)])], 'lr');
  return [
    `${formatCount(cells)} cells, ${formatCount(nodes)} nodes${remark}`,
    '',
    ...table(['Region', 'Cells'], regions),
    '',
    ...table(['Boundary', 'Faces'], boundaries),
  ];
}
