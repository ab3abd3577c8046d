import type { Condition } from '../../case/model';
import { InputError } from '../../case/problem';
import { distance, norm, plus, times, type Point } from '../../geometry/point';
import { footOn, tightBox } from '../../geometry/stretch';
import { boundedBy, toBorder, type Border, type Domain } from './domain';

/** Two borders that must have the same nodes: `image` is `original` moved by `shift`. */
export interface Twins {
  original: Border;
  image: Border;
  shift: Point;
}

interface Pairing {
  names: [string, string];
  path: string;
  shift: Point;
}

const named = (borders: Border[], name: string): Border[] => borders.filter(({ names }) => names.includes(name));

function notTranslates({ names, path }: Omit<Pairing, 'shift'>): InputError {
  return new InputError({
    path,
    cause: `"${names[1]}" is not a shifted copy of "${names[0]}", so the two cannot be periodic.`,
    remedy: 'Pair boundaries of the same length, shape and direction, such as opposite sides of a rectangle.',
  });
}

function pairingsOf(conditions: Condition[], borders: Border[]): Pairing[] {
  return conditions.flatMap(({ type, on }, index) => {
    if (type !== 'periodic') return [];
    const path = `conditions[${index}].on`;
    const hidden = on.find((name) => named(borders, name).length === 0);
    if (hidden !== undefined || on.length % 2 !== 0) {
      const cause = hidden === undefined ? 'One boundary has no partner.' : `"${hidden}" borders no material.`;
      throw new InputError({ path, cause, remedy: 'List visible boundaries in pairs.' });
    }
    return Array.from({ length: on.length / 2 }, (_, pair): Pairing => {
      const names: Pairing['names'] = [on[2 * pair], on[2 * pair + 1]];
      const [from, to] = names.map((name) => tightBox(named(borders, name).flatMap(({ pieces }) => pieces)));
      return { names, path, shift: { x: to.minX - from.minX, y: to.minY - from.minY } };
    });
  });
}

/** Cuts periodic boundaries until their borders correspond one to one, and lists the correspondence both ways. */
export function matchPeriodic(domain: Domain, conditions: Condition[]): { domain: Domain; twins: Twins[] } {
  const pairings = pairingsOf(conditions, domain.borders);
  if (pairings.length === 0) return { domain, twins: [] };
  const reach = 8 * domain.drawing.tolerance;
  const vertices = [...domain.vertices];
  const borders = [...domain.borders];
  const bothWays = pairings.flatMap((pairing) => [
    { pairing, from: pairing.names[0], to: pairing.names[1], shift: pairing.shift },
    { pairing, from: pairing.names[1], to: pairing.names[0], shift: times(pairing.shift, -1) },
  ]);
  const borderThrough = (name: string, point: Point): Border | undefined =>
    named(borders, name).find(({ pieces }) => footOn(pieces, point).distance <= reach);

  for (const { pairing, from, to, shift } of bothWays) {
    for (const vertex of new Set(named(borders, from).flatMap(({ start, end }) => [start, end]))) {
      const point = plus(vertices[vertex], shift);
      const border = borderThrough(to, point);
      if (!border || norm(shift) <= reach) throw notTranslates(pairing);
      if ([border.start, border.end].some((end) => distance(vertices[end], point) <= 2 * reach)) continue;
      const { t } = footOn(border.pieces, point);
      const cut = vertices.push(border.curve.at(t)) - 1;
      const halves = [toBorder({ ...border, to: t, end: cut }), toBorder({ ...border, from: t, start: cut })];
      borders.splice(borders.indexOf(border), 1, ...halves);
    }
  }

  const twins = bothWays.flatMap(({ pairing, from, to, shift }) =>
    named(borders, from).map((original) => {
      const [middle, ...others] = original.pieces.flatMap((piece) =>
        [0.5, 0.2].map((s) => plus(piece.curve.at(piece.from + s * (piece.to - piece.from)), shift)),
      );
      const image = borderThrough(to, middle);
      if (!image || others.some((point) => footOn(image.pieces, point).distance > reach)) throw notTranslates(pairing);
      return { original, image, shift };
    }),
  );
  return { domain: boundedBy(domain.drawing, vertices, borders), twins };
}
