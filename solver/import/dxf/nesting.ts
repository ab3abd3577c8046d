import { counted } from '../../case/format';
import { indexByBox } from '../../geometry/box-index';
import { meetingPoints } from '../../geometry/meetings';
import type { Loop } from '../../geometry/outline';
import { boxCentre, boxExtent, describePoint } from '../../geometry/point';
import { encloses, footOn, sweptArea } from '../../geometry/stretch';
import type { Outlines } from '../imported';
import type { Figure } from '../strokes';

const MOST_PROBES = 32;

export interface Traced {
  shape: Figure;
  loop: Loop;
}

const areaOf = ({ pieces, box }: Loop): number => Math.abs(sweptArea(pieces, boxCentre(box)));

/** Whether no part of `inner` is outside `outer`. They may touch. */
function liesWithin(inner: Loop, outer: Loop, tolerance: number): boolean {
  const [a, b] = [inner.box, outer.box];
  if (Math.max(b.minX - a.minX, b.minY - a.minY, a.maxX - b.maxX, a.maxY - b.maxY) > tolerance) return false;
  const stride = Math.ceil(inner.pieces.length / MOST_PROBES);
  return inner.pieces
    .filter((_, i) => i % stride === 0)
    .map(({ curve, from, to }) => curve.at((from + to) / 2))
    .every((point) => encloses(outer.pieces, point) || footOn(outer.pieces, point).distance <= tolerance);
}

/** Gives outlines their depth, and an order and names that follow from their places and not from the file's order. */
export function nestOutlines(traced: Traced[], tolerance: number, notes: string[]): Outlines['outlines'] {
  const bySize = traced.map((outline) => ({ ...outline, area: areaOf(outline.loop) })).sort((a, b) => b.area - a.area);
  const near = indexByBox([...bySize.keys()], (i) => bySize[i].loop.box);
  const depths = new Map<number, number>();
  bySize.forEach(({ loop, area }, i) => {
    const slack = Math.max(tolerance, 1e-5 * boxExtent(loop.box));
    const holders = near(loop.box).filter((other) => depths.has(other) && liesWithin(loop, bySize[other].loop, slack));
    if (holders.some((other) => bySize[other].area - area < 1e-4 * area && liesWithin(bySize[other].loop, loop, slack)))
      return;
    depths.set(
      i,
      holders.reduce((deepest, other) => Math.max(deepest, 1 + (depths.get(other) ?? 0)), 0),
    );
  });
  if (depths.size < traced.length) notes.push(`Dropped ${counted(traced.length - depths.size, 'duplicate outline')}.`);

  const kept = [...depths].map(([i, depth]) => ({ ...bySize[i], depth, centre: boxCentre(bySize[i].loop.box) }));
  const [crossing] = meetingPoints(
    kept.flatMap(({ loop }) => loop.sides.map(({ curve }) => curve)),
    tolerance / 100,
  );
  if (crossing) notes.push(`Outlines cross or touch at ${describePoint(crossing)}: check which of them are holes.`);

  const apart = (difference: number): number => (Math.abs(difference) > tolerance ? difference : 0);
  kept.sort((a, b) => a.depth - b.depth || apart(a.centre.x - b.centre.x) || apart(a.centre.y - b.centre.y));
  const counts = { outline: 0, hole: 0 };
  return kept.map(({ shape, depth }) => {
    const kind = depth % 2 === 0 ? 'outline' : 'hole';
    return { name: `${kind}${++counts[kind]}`, depth, shape };
  });
}
