import { distance } from '../../geometry/point';
import type { Domain } from '../planar/domain';
import { cellsPerArea, countCells } from '../planar/estimate';
import type { SizeField } from '../planar/size-field';
import { GAP_SHARE } from './fit';
import { fullThickness, type LayerPlan } from './rows';

const SAMPLES_PER_BORDER = 200;

/** The cells of a domain, with those of the rows in place of the ones that they displace. */
export function countCellsWithRows(domain: Domain, field: SizeField, layers: LayerPlan): number {
  let [added, displaced] = [0, 0];
  for (const border of domain.borders) {
    const rows = layers.rowsOn(border);
    if (!rows) continue;
    const faces = [border.left, border.right].filter((shape) => layers.isFluid(shape)).length;
    const at = (sample: number): number => border.from + ((border.to - border.from) * sample) / SAMPLES_PER_BORDER;
    for (let sample = 0; sample < SAMPLES_PER_BORDER; sample++) {
      const length = faces * distance(border.curve.at(at(sample)), border.curve.at(at(sample + 1)));
      const { x, y } = border.curve.at(at(sample + 0.5));
      const size = field.at(x, y);
      added += (2 * rows.count * length) / size;
      displaced += length * fullThickness(rows, size) * cellsPerArea(size);
    }
  }
  const plain = countCells(domain, field);
  return Math.round(plain + added - Math.min(displaced, 2 * GAP_SHARE * plain));
}
