import { counted } from '../../case/format';
import { fileError } from '../../case/table/text';
import { indexByBox } from '../../geometry/box-index';
import { boxAround, describePoint, distance, minus, norm } from '../../geometry/point';
import { gentlePieces, sweptArea, whole } from '../../geometry/stretch';
import { curveOf, endOf, reversed, startOf, type Stroke } from '../strokes';
import { endPoints, groupBy, otherEnd, strokeOf, type Network, type Sourced } from './joints';

/** A lone line whose end is within this share of its length from another loose end was meant to meet it. */
const NEAR_MISS = 0.05;

export const areaInside = (strokes: Stroke[]): number =>
  sweptArea(
    strokes.flatMap((stroke) => gentlePieces(whole(curveOf(stroke)))),
    startOf(strokes[0]),
  );

const leaving = ({ strokes }: Network, end: number): Sourced =>
  end % 2 === 0 ? strokes[strokeOf(end)] : reversed(strokes[strokeOf(end)]);

/** Anticlockwise. Each is judged the same short way out, which parts strokes that leave along one tangent. */
function sortedRoundJoint(network: Network, ends: number[]): number[] {
  if (ends.length < 3) return ends;
  const curves = ends.map((end) => curveOf(leaving(network, end)));
  const speeds = curves.map((curve) => norm(curve.velocity(0)));
  const reach = 0.01 * speeds.reduce((least, speed) => Math.min(least, speed));
  const ways = curves.map((curve, i) => minus(curve.at(reach / speeds[i]), curve.at(0)));
  const angles = ways.map(({ x, y }) => Math.atan2(y, x));
  return [...ends.keys()].sort((a, b) => angles[a] - angles[b]).map((i) => ends[i]);
}

/** The walks that keep one area on their left, as the ends by which they enter strokes. */
function walkFaces(network: Network, ends: number[]): number[][] {
  const next = new Map<number, number>();
  for (const group of groupBy(ends, (end) => network.joints[end]).values()) {
    const round = sortedRoundJoint(network, group);
    round.forEach((end, i) => next.set(otherEnd(end), round[(i + round.length - 1) % round.length]));
  }
  const unwalked = new Set(ends);
  const walks: number[][] = [];
  for (const first of unwalked) {
    const walk: number[] = [];
    for (let end = first; unwalked.delete(end); end = next.get(end) ?? first) walk.push(end);
    walks.push(walk);
  }
  return walks;
}

/** Lone straight lines are centre lines and the like. Anything else that is open may be an outline with a gap. */
function reportOpen({ strokes, joints }: Network, open: number[], notes: string[]): void {
  if (open.length === 0) return;
  const points = endPoints(strokes);
  const atJoint = groupBy(open, (end) => joints[end]);
  const tips = open.filter((end) => atJoint.get(joints[end])?.length === 1);
  const near = indexByBox(tips, (end) => boxAround([points[end]]));
  const isSuspect = (end: number): boolean => {
    const reach = NEAR_MISS * distance(points[end], points[otherEnd(end)]);
    const isLone = [end, otherEnd(end)].every((own) => atJoint.get(joints[own])?.length === 1);
    return !isLone || strokes[strokeOf(end)].type !== 'line' || near(boxAround([points[end]], reach)).length > 1;
  };
  const suspect = tips.find(isSuspect) ?? open.find(isSuspect);
  if (suspect === undefined) {
    const example = `${describePoint(points[open[0]])} to ${describePoint(points[open[1]])}`;
    notes.push(`Ignored ${counted(open.length / 2, 'lone line')}, the first from ${example}.`);
    return;
  }
  const gapTo = (end: number): number => distance(points[end], points[suspect]);
  const nearest = tips
    .filter((end) => end !== suspect)
    .sort((a, b) => gapTo(a) - gapTo(b))
    .at(0);
  const place = describePoint(points[suspect]);
  throw fileError(
    nearest === undefined
      ? `An outline is open, or runs over itself, at ${place}.`
      : `An outline is open: there is a gap of ${Number(gapTo(nearest).toPrecision(3))} between ${place} and ${describePoint(points[nearest])}.`,
    'Join the ends. If it is no part of the shape, delete it or freeze its layer.',
    strokes[strokeOf(suspect)].line,
  );
}

/** The closed chains of a network: one round each area that its strokes enclose. */
export function closedChains(network: Network, notes: string[]): Sourced[][] {
  const ends = [...network.joints.keys()];
  // A stroke with the same area on both sides bounds nothing.
  const bounding = walkFaces(network, ends).flatMap((walk) => {
    const walked = new Set(walk);
    return walk.filter((end) => !walked.has(otherEnd(end)));
  });
  const chainOf = (walk: number[]): Sourced[] => walk.map((end) => leaving(network, end));
  const faces = walkFaces(network, bounding).filter((walk) => {
    const chain = chainOf(walk);
    const span = chain.reduce((sum, stroke) => sum + distance(startOf(stroke), endOf(stroke)), 0);
    return areaInside(chain) > 1e-9 * span ** 2;
  });
  const used = new Set(faces.flat().map(strokeOf));
  reportOpen(
    network,
    ends.filter((end) => !used.has(strokeOf(end))),
    notes,
  );
  if (used.size < faces.flat().length) notes.push('Some outlines share edges; each enclosed area is one outline.');
  return faces.map(chainOf);
}
