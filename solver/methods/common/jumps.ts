import type { SpaceTimeFunction } from '../../case/model';
import type { Conditions } from './conditions';
import type { Layout } from './layout';

/** A jump is a change that stays nearly whole however finely the interval is cut. */
function jumps(value: (time: number) => number, from: number, to: number): boolean {
  let [early, late] = [value(from), value(to)];
  const changes = Array.from({ length: 8 }, () => {
    const middle = value((from + to) / 2);
    if (Math.abs(middle - early) > Math.abs(late - middle)) [to, late] = [(from + to) / 2, middle];
    else [from, early] = [(from + to) / 2, middle];
    return Math.abs(late - early);
  });
  return changes[7] > 0.5 * Math.max(...changes) && changes[7] > 1e-9 * Math.abs(late);
}

/** Tells whether a condition or gravity jumps within a step. A rule of second order would ring on after it. */
export function jumpDetector(layout: Layout, conditions: Conditions): (from: number, to: number) => boolean {
  const inputs: { parts: (SpaceTimeFunction | null)[]; points: number[][] }[] = [
    { parts: layout.model.gravity, points: [layout.pointOf(0)] },
    ...conditions
      .of('any', 'velocity', 'flow-rate', 'pressure', 'traction', 'displacement')
      .map(({ condition, facets }) => {
        const nodes = layout.nodesOn(facets);
        const points = [0.2, 0.5, 0.9].map((share) => layout.pointOf(nodes[Math.floor(share * nodes.length)]));
        return { parts: [condition.value].flat(), points };
      }),
  ];
  const signals = inputs.flatMap(({ parts, points }) =>
    parts.flatMap((part) => (part?.variesInTime ? points.map((point) => (time: number) => part.at(point, time)) : [])),
  );
  return (from, to) => signals.some((signal) => jumps(signal, from, to));
}
