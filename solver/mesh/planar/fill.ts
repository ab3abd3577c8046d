import { InputError } from '../../case/problem';
import { indexByBox } from '../../geometry/box-index';
import { angleBetween, between, boxAround, describePoint, distance, minus, type Point } from '../../geometry/point';
import { isotropicMetric } from '../remesh/metric-mesh';
import { remesh } from '../remesh/remesh';
import { renumber } from '../remesh/renumber';
import { FREE, type Triangulation } from '../remesh/triangulation';
import { placeBorderNodes, type Segment } from './border-nodes';
import { divideCornerCells } from './corners';
import { crossingChords } from './crossings';
import { curveCells, type QuadraticCells } from './curved-cells';
import { triangulateChords } from './delaunay';
import { sectorsOf, type Domain } from './domain';
import { countCells } from './estimate';
import { advanceFront } from './front';
import type { Twins } from './periodic';
import { pointSource, SizeField, type SizeSource } from './size-field';
import { withPeriodicImages } from './sizing';

/** A mesh of a domain. Regions are indices of shapes, and labels of `segments`. */
export interface Filling extends QuadraticCells, Pick<Triangulation, 'regions' | 'labels'> {
  segments: Segment[];
}

/** A valid mesh if one came of the attempt, and the smaller sizes that would mend what is wrong. */
interface Attempt {
  filling?: Filling;
  remedies: SizeSource[];
}

const SMALLEST_ANGLE = (20.1 * Math.PI) / 180;
const SHARP_WEDGE = (21 * Math.PI) / 180;
/** How many cells the remedies may add, beyond doubling the estimate. */
const SPARE_CELLS = 20_000;
const MOST_ATTEMPTS = 16;
const MOST_ATTEMPTS_AT_ANGLES = 6;

function cornersOf({ points, triangles }: Triangulation, cell: number): Point[] {
  return [0, 1, 2].map((k) => ({ x: points[2 * triangles[3 * cell + k]], y: points[2 * triangles[3 * cell + k] + 1] }));
}

const sidesOf = (corners: Point[]): number[] => corners.map((corner, k) => distance(corner, corners[(k + 1) % 3]));

/** Sources at the sharp cells, other than those that span a gap which the sizes leave unresolved on purpose. */
function angleRemedies(domain: Domain, mesh: Triangulation, field: SizeField): SizeSource[] {
  const wedgeTips = sectorsOf(domain).flatMap(({ angle, vertex }) =>
    angle < SHARP_WEDGE ? [domain.vertices[vertex]] : [],
  );
  const unresolvedNear = indexByBox(field.plan.unresolved, (box) => box);
  const onBorder = new Uint8Array(mesh.points.length / 2);
  mesh.labels.forEach((label, edge) => (onBorder[mesh.triangles[edge]] |= Number(label !== FREE)));
  const remedies: SizeSource[] = [];
  for (let cell = 0; cell < mesh.regions.length; cell++) {
    const corners = cornersOf(mesh, cell);
    const sides = sidesOf(corners);
    const k = sides.indexOf(Math.min(...sides));
    const [a, b, apex] = [0, 1, 2].map((offset) => (k + offset) % 3);
    if (angleBetween(minus(corners[a], corners[apex]), minus(corners[b], corners[apex])) >= SMALLEST_ANGLE) continue;
    const middle = between(corners[a], corners[b]);
    const size = field.at(middle.x, middle.y);
    const isRung =
      mesh.labels[3 * cell + k] === FREE && [a, b].every((end) => onBorder[mesh.triangles[3 * cell + end]]);
    const fillsCorner = mesh.labels[3 * cell + b] !== FREE && mesh.labels[3 * cell + apex] !== FREE;
    const isWedgeTip = fillsCorner && wedgeTips.some((tip) => distance(tip, corners[apex]) === 0);
    const spansGap = isRung && sides[k] < size / 2 && unresolvedNear(boxAround([middle], size)).length > 0;
    if (fillsCorner ? isWedgeTip : spansGap) continue;
    remedies.push(pointSource(middle, Math.min(0.75 * size, 1.5 * sides[k])));
  }
  return remedies;
}

function attempt(domain: Domain, twins: Twins[], field: SizeField): Attempt {
  const { points, segments } = placeBorderNodes(domain, twins, field);
  const shorten = ({ a, b, middle }: Segment): SizeSource => pointSource(middle, distance(points[a], points[b]) / 3);
  const crossing = crossingChords(points, segments);
  if (crossing.length > 0) return { remedies: crossing.map(shorten) };
  const outline = triangulateChords(points, segments);
  if (typeof outline === 'number') return { remedies: [shorten(segments[outline])] };

  const metric = isotropicMetric((x, y) => field.at(x, y));
  const mesh = renumber(divideCornerCells(remesh(advanceFront(outline, field), metric)));
  const { unsafe, ...cells } = curveCells(mesh, segments);
  const unfolding = unsafe.map((cell) => {
    const [a, b, c] = cornersOf(mesh, cell);
    return pointSource(between(between(a, b), c, 1 / 3), Math.max(...sidesOf([a, b, c])) / 2.5);
  });
  const filling = unsafe.length > 0 ? undefined : { ...cells, regions: mesh.regions, labels: mesh.labels, segments };
  return { filling, remedies: [...unfolding, ...angleRemedies(domain, mesh, field)] };
}

/** Meshes the domain, and again with smaller sizes wherever a cell came out folded or needlessly sharp. */
export function fillDomain(domain: Domain, twins: Twins[], wished: SizeField, estimate: number): Filling {
  let field = wished;
  let best: Required<Attempt> | undefined;
  for (let count = 1; ; count++) {
    const { filling, remedies } = attempt(domain, twins, field);
    if (filling && remedies.length < (best?.remedies.length ?? Infinity)) best = { filling, remedies };
    if (best && (remedies.length === 0 || count >= MOST_ATTEMPTS_AT_ANGLES)) return best.filling;
    field = new SizeField({ ...field.plan, sources: [...field.plan.sources, ...withPeriodicImages(remedies, twins)] });
    const tooFine = remedies.find(({ size }) => size < domain.drawing.tolerance / 8);
    const tooMany = countCells(domain, field) > 2 * estimate + SPARE_CELLS;
    if (!tooFine && !tooMany && count < MOST_ATTEMPTS) continue;
    if (best) return best.filling;
    throw new InputError({
      path: 'shapes',
      cause: `Outlines run too close together near ${describePoint((tooFine ?? remedies[0]).a)} to fit cells between.`,
      remedy: 'Make them coincide there, or move them apart.',
    });
  }
}
