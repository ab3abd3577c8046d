import { indexByBox, type BoxIndex } from '../../geometry/box-index';
import { holdsMaterial, type Drawing, type Edge } from '../../geometry/drawing';
import { angleBetween, distance, norm, times, type Box, type Point } from '../../geometry/point';
import { gentlePieces, lengthOf, pieceBox, tightBox, type Piece } from '../../geometry/stretch';

/** An edge of the drawing that borders material. Its `left` or `right` is -1 where there is none. */
export interface Border extends Edge {
  pieces: Piece[];
  length: number;
}

export interface BorderEnd {
  border: Border;
  atStart: boolean;
}

/** What lies between two borders that leave a vertex one after the other, anticlockwise. */
export interface Sector {
  vertex: number;
  ends: [BorderEnd, BorderEnd];
  angle: number;
  /** The shape that fills it, or -1 if no material does. */
  shape: number;
}

/** The part of a drawing that is to be filled with cells. */
export interface Domain {
  drawing: Drawing;
  vertices: Point[];
  borders: Border[];
  box: Box;
  piecesNear: BoxIndex<{ border: Border; piece: Piece }>;
}

export function toBorder(edge: Edge): Border {
  const pieces = gentlePieces(edge);
  return { ...edge, pieces, length: lengthOf(pieces) };
}

export function boundedBy(drawing: Drawing, vertices: Point[], borders: Border[]): Domain {
  const all = borders.flatMap((border) => border.pieces.map((piece) => ({ border, piece })));
  const box = tightBox(all.map(({ piece }) => piece));
  return { drawing, vertices, borders, box, piecesNear: indexByBox(all, ({ piece }) => pieceBox(piece)) };
}

export function domainOf(drawing: Drawing): Domain {
  const material = (shape: number): number => (holdsMaterial(drawing, shape) ? shape : -1);
  const edges = drawing.edges.map((edge) => ({ ...edge, left: material(edge.left), right: material(edge.right) }));
  return boundedBy(drawing, drawing.vertices, edges.filter(({ left, right }) => left >= 0 || right >= 0).map(toBorder));
}

const parameterAt = ({ border, atStart }: BorderEnd): number => (atStart ? border.from : border.to);

/** The direction in which a border leaves its vertex, taken `step` along it. */
function heading(end: BorderEnd, step: number): Point {
  const { curve } = end.border;
  const sign = end.atStart ? 1 : -1;
  const t = parameterAt(end);
  return times(curve.velocity(t + (sign * step) / norm(curve.velocity(t))), sign);
}

export function allSectorsOf({ borders }: Domain): Sector[] {
  const endsAt = new Map<number, BorderEnd[]>();
  for (const border of borders) {
    endsAt.set(border.start, [...(endsAt.get(border.start) ?? []), { border, atStart: true }]);
    endsAt.set(border.end, [...(endsAt.get(border.end) ?? []), { border, atStart: false }]);
  }
  return [...endsAt].flatMap(([vertex, ends]) => {
    // Borders that leave along one tangent are told apart by how they bend.
    const firstPieces = ends.map(({ border: { pieces }, atStart }) => pieces[atStart ? 0 : pieces.length - 1]);
    const step = 0.01 * Math.min(...firstPieces.map(({ first, last }) => distance(first, last)));
    const bearing = (end: BorderEnd): number => angleBetween({ x: 1, y: 0 }, heading(end, step));
    ends.sort((a, b) => bearing(a) - bearing(b));
    return ends.map((end, i): Sector => {
      const following = ends[(i + 1) % ends.length];
      const angle = bearing(following) - bearing(end) + (i === ends.length - 1 ? 2 * Math.PI : 0);
      return { vertex, ends: [end, following], angle, shape: end.atStart ? end.border.left : end.border.right };
    });
  });
}

/** The sectors that hold material. */
export const sectorsOf = (domain: Domain): Sector[] => allSectorsOf(domain).filter(({ shape }) => shape >= 0);
