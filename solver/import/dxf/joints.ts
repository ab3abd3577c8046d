import { counted } from '../../case/format';
import { indexByBox } from '../../geometry/box-index';
import { boxAround, describePoint, distance, type Point } from '../../geometry/point';
import { footOn, gentlePieces, whole } from '../../geometry/stretch';
import { curveOf, endOf, startOf, type Stroke } from '../strokes';

/** A stroke, with the line of its entity in the file. */
export interface Sourced extends Stroke {
  line: number;
}

export interface Tolerances {
  /** Points nearer than this are one. */
  same: number;
  /** Ends that meet nothing else are joined across this. */
  gap: number;
}

/** Strokes and where they meet. Stroke `i` starts at the end `2i` and finishes at the end `2i + 1`. */
export interface Network {
  strokes: Sourced[];
  /** For each end, the number of its joint. */
  joints: number[];
}

export const otherEnd = (end: number): number => end ^ 1;
export const strokeOf = (end: number): number => end >> 1;
export const endPoints = (strokes: Stroke[]): Point[] => strokes.flatMap((stroke) => [startOf(stroke), endOf(stroke)]);

export function groupBy<Item>(items: Item[], keyOf: (item: Item) => number): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    groups.set(keyOf(item), group);
    group.push(item);
  }
  return groups;
}

/** For each point, the place of the first that coincides with it. */
function weld(points: Point[], tolerance: number): number[] {
  const near = indexByBox([...points.keys()], (i) => boxAround([points[i]]));
  const joints: number[] = new Array<number>(points.length);
  points.forEach((point, i) => {
    if (joints[i] === undefined) for (const other of near(boxAround([point], tolerance))) joints[other] ??= i;
  });
  return joints;
}

function withoutDuplicates(strokes: Sourced[], { same, gap }: Tolerances): Sourced[] {
  const joints = weld(endPoints(strokes), same);
  const endsKey = (i: number): number =>
    Math.min(joints[2 * i], joints[2 * i + 1]) * joints.length + Math.max(joints[2 * i], joints[2 * i + 1]);
  const follows = (a: Stroke, b: Stroke): boolean => {
    const [curve, pieces] = [curveOf(a), gentlePieces(whole(curveOf(b)))];
    const tolerance = Math.min(gap, 1e-4 * distance(startOf(a), endOf(a)));
    return [0.25, 0.5, 0.75].every((t) => footOn(pieces, curve.at(t)).distance <= Math.max(same, tolerance));
  };
  return [...groupBy([...strokes.keys()], endsKey).values()].flatMap((group) => {
    const kept: Sourced[] = [];
    for (const i of group) if (!kept.some((earlier) => follows(strokes[i], earlier))) kept.push(strokes[i]);
    return kept;
  });
}

/** Joins ends that meet nothing, nearest pairs first. */
function closeGaps(points: Point[], joints: number[], tolerance: number, notes: string[]): void {
  const loose = [...groupBy([...joints.keys()], (end) => joints[end]).values()]
    .filter(({ length }) => length === 1)
    .flat();
  const near = indexByBox(loose, (end) => boxAround([points[end]]));
  const pairs = loose.flatMap((end) =>
    near(boxAround([points[end]], tolerance))
      .filter((other) => strokeOf(other) > strokeOf(end))
      .map((other) => ({ end, other, gap: distance(points[end], points[other]) })),
  );
  const free = new Set(loose);
  let widest = '';
  for (const { end, other, gap } of pairs.sort((a, b) => a.gap - b.gap)) {
    if (gap > tolerance || !free.has(end) || !free.has(other)) continue;
    free.delete(end);
    free.delete(other);
    joints[other] = joints[end];
    widest = `${Number(gap.toPrecision(2))} at ${describePoint(points[end])}`;
  }
  if (widest) notes.push(`Closed ${counted((loose.length - free.size) / 2, 'gap')}; the widest was ${widest}.`);
}

export function joinStrokes(loose: Sourced[], tolerances: Tolerances, notes: string[]): Network {
  const strokes = withoutDuplicates(loose, tolerances);
  if (strokes.length < loose.length)
    notes.push(`Dropped ${counted(loose.length - strokes.length, 'duplicate segment')}.`);
  const points = endPoints(strokes);
  const joints = weld(points, tolerances.same);
  closeGaps(points, joints, tolerances.gap, notes);
  return { strokes, joints };
}
