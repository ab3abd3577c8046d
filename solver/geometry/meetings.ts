import { indexByBox } from './box-index';
import type { Curve } from './curve';
import { cross, distance, minus, unit, type Point } from './point';
import { findRoot, footOn, footOnPiece, gentlePieces, piece, pieceBox, whole, type Piece } from './stretch';

/** Neighbouring pieces are made to overlap, so that nothing is lost at the joint between them. */
function widened({ curve, from, to }: Piece): Piece {
  const margin = (to - from) / 8;
  if (curve.closed) return piece(curve, from - margin, to + margin);
  return piece(curve, Math.max(0, from - margin), Math.min(1, to + margin));
}

/**
 * Where `walker` crosses or touches `target`. A touch is found as the place where the two are parallel, which is
 * well conditioned; the two crossings that rounding may put on either side of it are not.
 */
function piecesMeet(walker: Piece, target: Piece, tolerance: number): Point[] {
  const { curve, from, to } = walker;
  const footAt = (t: number): number => footOnPiece(target, curve.at(t)).t;
  const offset = (t: number): number => {
    const foot = footAt(t);
    return cross(unit(target.curve.velocity(foot)), minus(curve.at(t), target.curve.at(foot)));
  };
  const slope = (t: number): number => cross(unit(target.curve.velocity(footAt(t))), unit(curve.velocity(t)));

  const turns: number[] = [];
  for (let i = 0; i < 4 && curve.kind !== 'line'; i++) {
    const [a, b] = [from + ((to - from) * i) / 4, from + ((to - from) * (i + 1)) / 4];
    const [slopeA, slopeB] = [slope(a), slope(b)];
    const parallel = Math.abs(slopeA - slopeB) < 1e-12;
    if (slopeA > 0 !== slopeB > 0 && !parallel) turns.push(findRoot(slope, a, b));
  }
  const stations = [from, ...turns, to];
  const signs = stations.map(offset).map((value) => (Math.abs(value) <= tolerance ? 0 : Math.sign(value)));
  const crossings = stations
    .slice(1)
    .flatMap((t, i) => (signs[i] * signs[i + 1] < 0 ? [findRoot(offset, stations[i], t)] : []));
  return [...turns, ...crossings]
    .map((t) => curve.at(t))
    .filter((point) => footOnPiece(target, point).distance <= tolerance);
}

/** Drops the points that belong to the same contact as an end of either curve, or as an earlier point. */
function distinctContacts(a: Piece[], b: Piece[], found: Point[], tolerance: number): Point[] {
  const { curve } = a[0];
  const isOn = (pieces: Piece[], point: Point): boolean => footOn(pieces, point).distance <= 2 * tolerance;
  const trueEnds = [a, b].flatMap((pieces) =>
    pieces[0].curve.closed ? [] : [pieces[0].first, pieces[pieces.length - 1].last],
  );
  const known = trueEnds.filter((end) => isOn(a, end) && isOn(b, end)).map((end) => footOn(a, end).t);
  return found.filter((point) => {
    const { t } = footOn(a, point);
    const joined = known.some((other) => {
      const span = other - t - (curve.closed ? Math.round(other - t) : 0);
      return [0.23, 0.5, 0.81].every((fraction) => isOn(b, curve.at(t + fraction * span)));
    });
    if (!joined) known.push(t);
    return !joined;
  });
}

/** The points, other than their ends, at which any two of the curves cross or touch. */
export function meetingPoints(curves: Curve[], tolerance: number): Point[] {
  const piecesOf = curves.map((curve) => gentlePieces(whole(curve)));
  const all = piecesOf.flatMap((pieces, owner) => pieces.map((part) => ({ part, owner })));
  const near = indexByBox(all, ({ part }) => pieceBox(part));
  const span = ({ curve, first, last }: Piece): number => (curve.kind === 'line' ? Infinity : distance(first, last));

  return piecesOf.flatMap((pieces, owner) => {
    const found = new Map<number, Point[]>();
    for (const part of pieces) {
      for (const other of near(pieceBox(part, tolerance))) {
        if (other.owner <= owner) continue;
        const [walker, target] = span(part) <= span(other.part) ? [part, other.part] : [other.part, part];
        const points = piecesMeet(widened(walker), widened(target), tolerance);
        if (points.length > 0) found.set(other.owner, [...(found.get(other.owner) ?? []), ...points]);
      }
    }
    return [...found].flatMap(([other, points]) => distinctContacts(pieces, piecesOf[other], points, tolerance));
  });
}

/** Where a spline crosses itself, if it does. */
export function selfCrossing(curve: Curve, tolerance: number): Point | undefined {
  const pieces = gentlePieces(whole(curve));
  const near = indexByBox(pieces, (part) => pieceBox(part));
  for (const part of pieces) {
    for (const other of near(pieceBox(part))) {
      const adjoining = other.from <= part.to || (curve.closed && part.from === 0 && other.to === 1);
      const [point] = adjoining ? [] : piecesMeet(widened(part), other, tolerance);
      // Widening can reach past a much shorter neighbour, where the curve would only meet itself.
      if (point && footOnPiece(part, point).distance <= tolerance) return point;
    }
  }
  return undefined;
}
