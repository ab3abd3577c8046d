import { holdsMaterial, shapeAt } from '../../geometry/drawing';
import { boxCentre, boxExtent } from '../../geometry/point';
import type { Domain } from './domain';
import type { SizeField } from './size-field';
import { regionAreas } from './sizing';

/** A square of the quadtree, standing for `weight` squares like it. */
interface Square {
  x: number;
  y: number;
  weight: number;
  importance: number;
}

const SQUARES_PER_LEVEL = 1500;
const MOST_LEVELS = 48;

export const cellsPerArea = (size: number): number => 4 / (Math.sqrt(3) * size * size);

/** A fixed sequence of numbers between 0 and 1, so that the estimate repeats. */
function jitters(): () => number {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** Keeps each square with a chance that follows its importance, and weights the survivors to make up for the rest. */
function thinned(squares: Square[], jitter: () => number): Square[] {
  if (squares.length <= SQUARES_PER_LEVEL) return squares;
  const total = squares.reduce((sum, { importance }) => sum + importance, 0);
  return squares.flatMap((square) => {
    const chance = Math.min(1, SQUARES_PER_LEVEL * 0.5 * (square.importance / total + 1 / squares.length));
    return jitter() < chance ? [{ ...square, weight: square.weight / chance }] : [];
  });
}

/**
 * Integrates the density of cells: exactly for each region's own size, and by a sampled quadtree for what grading adds.
 * The work is bounded however small the sizes are.
 */
export function countCells(domain: Domain, field: SizeField): number {
  const { drawing, box, borders } = domain;
  const { largest, zones, slope } = field.plan;
  const ownSizes = drawing.shapes.map((_, shape) =>
    Math.min(largest, ...zones.filter((zone) => zone.shape === shape).map(({ size }) => size)),
  );
  let count = regionAreas(domain).reduce((sum, area, shape) => sum + area * cellsPerArea(ownSizes[shape]), 0);

  const jitter = jitters();
  let side = boxExtent(box);
  let squares: Square[] = [{ ...boxCentre(box), weight: 1, importance: 1 }];
  for (let level = 0; squares.length > 0; level++, side /= 2) {
    const children: Square[] = [];
    for (const { x, y, weight } of squares) {
      const smallest = field.gradedWithin(x, y, side / Math.SQRT2);
      if (smallest >= largest) continue;
      const square = { minX: x - side / 2, minY: y - side / 2, maxX: x + side / 2, maxY: y + side / 2 };
      const straddles = domain.piecesNear(square).length > 0;
      if (!straddles && !holdsMaterial(drawing, shapeAt(drawing, [x, y]))) continue;
      if (level < MOST_LEVELS && side > smallest * (straddles ? 1 : 0.7 / slope)) {
        const importance = (weight * side) / smallest;
        for (const dx of [-side / 4, side / 4]) {
          for (const dy of [-side / 4, side / 4]) children.push({ x: x + dx, y: y + dy, weight, importance });
        }
        continue;
      }
      const sample = [square.minX + side * jitter(), square.minY + side * jitter()];
      const shape = shapeAt(drawing, sample);
      if (!holdsMaterial(drawing, shape)) continue;
      const added = cellsPerArea(field.gradedWithin(sample[0], sample[1], 0)) - cellsPerArea(ownSizes[shape]);
      // Steep grading leaves cells less regular, and so more of them.
      count += weight * side * side * Math.max(0, added) * (1 + slope / 2);
    }
    squares = thinned(children, jitter);
  }
  // However thin the material, each edge along its borders has a cell.
  const bordering = borders.reduce((sum, { length }) => sum + Math.max(1, length / largest), 0);
  return Math.round(Math.max(count, bordering));
}
