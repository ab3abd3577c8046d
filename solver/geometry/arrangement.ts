import { InputError } from '../case/problem';
import { indexByBox } from './box-index';
import { meetingPoints, selfCrossing } from './meetings';
import type { Loop } from './outline';
import { boxAround, describePoint, dot, type Point } from './point';
import { footOn, footOnPiece, gentlePieces, pieceBox, whole, type Stretch } from './stretch';

/** A stretch of outline between two vertices, which nothing else crosses or touches on the way. */
export interface Strand extends Stretch {
  start: number;
  end: number;
  /** Each shape whose outline runs here, the last painted first. */
  owners: { shape: number; names: string[]; insideOnLeft: boolean }[];
}

export interface Arrangement {
  vertices: Point[];
  strands: Strand[];
  tolerance: number;
}

const WIDENINGS = [1, 5, 25, 125, 625, 3125];

interface Stop {
  t: number;
  vertex: number;
}

/** Merges points within `radius` of each other into the first of them. */
function cluster(points: Point[], radius: number): { vertices: Point[]; vertexOf: Map<Point, number> } {
  const near = indexByBox(points, (point) => boxAround([point]));
  const vertices: Point[] = [];
  const vertexOf = new Map<Point, number>();
  for (const point of points) {
    if (vertexOf.has(point)) continue;
    for (const other of near(boxAround([point], radius))) {
      if (!vertexOf.has(other)) vertexOf.set(other, vertices.length);
    }
    vertices.push(point);
  }
  return { vertices, vertexOf };
}

function notSimple(loop: Loop, point: Point): InputError {
  return new InputError({
    path: loop.path,
    cause: `The outline crosses or touches itself at ${describePoint(point)}, or is too thin there to tell.`,
    remedy: 'List its points in order round the shape, or draw it as several shapes.',
  });
}

function arrangeWithin(loops: Loop[], tolerance: number): Arrangement {
  const curves = loops.flatMap((loop) => loop.sides.map((side) => side.curve));
  const corners = loops.map((loop) => loop.sides.map((side) => side.curve.at(0)));
  const { vertices, vertexOf } = cluster([...corners.flat(), ...meetingPoints(curves, tolerance)], 2 * tolerance);
  // Wider than a cluster, so that a merged vertex still lies on the curves that made it.
  const reach = 4 * tolerance;
  const verticesNear = indexByBox([...vertices.keys()], (vertex) => boxAround([vertices[vertex]]));

  const stopsAlong = (stretch: Stretch, start: number, end: number): Stop[] => {
    const passed = new Map<number, { t: number; distance: number }>();
    for (const part of gentlePieces(stretch)) {
      for (const vertex of verticesNear(pieceBox(part, reach))) {
        if (vertex === start || vertex === end) continue;
        const foot = footOnPiece(part, vertices[vertex]);
        const within = foot.t > 0 && foot.t < 1;
        if (within && foot.distance <= (passed.get(vertex)?.distance ?? reach)) passed.set(vertex, foot);
      }
    }
    const inner = [...passed].map(([vertex, { t }]) => ({ t, vertex })).sort((a, b) => a.t - b.t);
    return [{ t: 0, vertex: start }, ...inner, { t: 1, vertex: end }];
  };

  const strands: Strand[] = [];
  const byEnds = new Map<number, Strand[]>();
  const lay = (stretch: Stretch, start: number, end: number, shape: number, names: string[]): void => {
    const { anticlockwise } = loops[shape];
    const key = Math.min(start, end) * vertices.length + Math.max(start, end);
    const rivals = byEnds.get(key) ?? [];
    const t = (stretch.from + stretch.to) / 2;
    for (const rival of rivals) {
      const foot = footOn(gentlePieces(rival), stretch.curve.at(t));
      if (foot.distance > 2 * reach) continue;
      if (rival.owners.some((owner) => owner.shape === shape)) throw notSimple(loops[shape], stretch.curve.at(t));
      const sameWay = dot(rival.curve.velocity(foot.t), stretch.curve.velocity(t)) > 0;
      rival.owners.push({ shape, names, insideOnLeft: sameWay === anticlockwise });
      return;
    }
    const strand = { ...stretch, start, end, owners: [{ shape, names, insideOnLeft: anticlockwise }] };
    strands.push(strand);
    byEnds.set(key, [...rivals, strand]);
  };

  for (let shape = loops.length - 1; shape >= 0; shape--) {
    const loop = loops[shape];
    const ends = corners[shape].map((corner) => vertexOf.get(corner) ?? -1);
    const visited = new Set<number>();
    loop.sides.forEach(({ curve, names }, side) => {
      const knot = curve.kind === 'spline' && selfCrossing(curve, tolerance);
      if (knot) throw notSimple(loop, knot);
      const stops = stopsAlong(whole(curve), ends[side], ends[(side + 1) % ends.length]);
      stops.slice(1).forEach(({ t, vertex }, i) => {
        if (visited.has(vertex)) throw notSimple(loop, vertices[vertex]);
        visited.add(vertex);
        lay({ curve, from: stops[i].t, to: t }, stops[i].vertex, vertex, shape, names);
      });
    });
  }
  return { vertices, strands, tolerance };
}

/** Whether some vertex is apart from a strand by so little that other tests may have found them touching. */
function isAmbiguous({ vertices, strands, tolerance }: Arrangement): boolean {
  const doubt = 20 * tolerance;
  const near = indexByBox([...vertices.keys()], (vertex) => boxAround([vertices[vertex]]));
  return strands.some((strand) =>
    gentlePieces(strand).some((part) =>
      near(pieceBox(part, doubt)).some(
        (vertex) =>
          vertex !== strand.start && vertex !== strand.end && footOnPiece(part, vertices[vertex]).distance < doubt,
      ),
    ),
  );
}

/**
 * Cuts all outlines wherever they meet, and merges the parts that coincide. Near misses of about the tolerance could be
 * judged both ways, so it is widened until it is well clear of them.
 */
export function arrange(loops: Loop[], leastTolerance: number): Arrangement {
  let doubtful: Arrangement | undefined;
  let refusal: InputError | undefined;
  for (const factor of WIDENINGS) {
    try {
      const arrangement = arrangeWithin(loops, factor * leastTolerance);
      if (!isAmbiguous(arrangement)) return arrangement;
      doubtful = arrangement;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
    }
  }
  if (doubtful) return doubtful;
  throw refusal;
}
