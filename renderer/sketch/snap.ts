import type { Shape } from '../../solver/case/model';
import { line } from '../../solver/geometry/curve';
import { distance, minus, plus, type Point } from '../../solver/geometry/point';
import { footOnPiece, piece, pieceBox, type Piece } from '../../solver/geometry/stretch';
import type { Edge } from '../../solver/results/drawing/figure';
import { isInBox, keyPoints, loopOf, nearestOf } from '../../solver/results/drawing/shape-geometry';
import { roundStep } from '../../solver/results/quantities';
import { tidy, type LengthUnit } from '../model/lengths';

export interface Snap {
  at: Point;
  to: 'point' | 'edge' | 'grid' | 'nothing';
}

export interface Targets {
  points: Point[];
  pieces: Piece[];
}

export interface Snapping extends Targets {
  /** In metres, as is `reach`. */
  step: number;
  reach: number;
}

/** The least step of 1, 2 or 5 times a power of ten, in the unit, that is `pixels` wide. In metres. */
export const stepOf = (pixels: number, metresPerPixel: number, unit: LengthUnit): number =>
  tidy(roundStep((pixels * metresPerPixel) / unit.metres) * unit.metres);

export const roundTo = (value: number, step: number): number => tidy(Math.round(value / step) * step) + 0;
export const onGrid = ({ x, y }: Point, step: number): Point => ({ x: roundTo(x, step), y: roundTo(y, step) });

export const targetsOfShapes = (shapes: Shape[]): Targets => ({
  points: shapes.flatMap(keyPoints),
  pieces: shapes.flatMap((shape) => loopOf(shape)?.pieces ?? []),
});

export const endsOf = (edges: Edge[]): Point[] => edges.flatMap(({ points }) => [points[0], points[points.length - 1]]);

export const targetsOfEdges = (edges: Edge[]): Targets => ({
  points: endsOf(edges),
  pieces: edges.flatMap(({ points }) => points.slice(1).map((to, i) => piece(line(points[i], to), 0, 1))),
});

/** Points attract most, then edges, then the grid. Along a straight edge the grid still holds. */
export function snap(point: Point, { points, pieces, step, reach }: Snapping, grid = onGrid(point, step)): Snap {
  const nearest = nearestOf(points, point);
  if (nearest && distance(nearest, point) <= reach) return { at: nearest, to: 'point' };
  const [closest] = pieces
    .filter((part) => isInBox(pieceBox(part), point, reach))
    .map((part) => ({ part, foot: footOnPiece(part, point) }))
    .sort((a, b) => a.foot.distance - b.foot.distance);
  if (!closest || closest.foot.distance > reach) return { at: grid, to: 'grid' };
  const { part, foot } = closest;
  return { at: part.curve.at(part.curve.kind === 'line' ? footOnPiece(part, grid).t : foot.t), to: 'edge' };
}

/** A move by whole steps of the grid, unless one of the anchors that move comes near a point or an edge. */
export function snapMove(anchors: Point[], by: Point, snapping: Snapping): { by: Point; snap?: Snap } {
  const steps = onGrid(by, snapping.step);
  const snaps = anchors.map((anchor) => snap(plus(anchor, by), snapping, plus(anchor, steps)));
  const best = snaps.find(({ to }) => to === 'point') ?? snaps.find(({ to }) => to === 'edge');
  return best ? { by: minus(best.at, anchors[snaps.indexOf(best)]), snap: best } : { by: steps };
}
