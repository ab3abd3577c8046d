import type { CellShape } from '../mesh/cell-shapes';

/** The nodes of the Lagrange element of degree 0, 1 or 2, on the reference cell. */
export function referenceNodes(shape: CellShape, degree: number): number[][] {
  const mean = (points: number[][]): number[] =>
    points[0].map((_, axis) => points.reduce((total, point) => total + point[axis], 0) / points.length);
  if (degree === 0) return [mean(shape.vertices)];
  const added = degree === 2 ? shape.midpoints.map((parents) => mean(parents.map((k) => shape.vertices[k]))) : [];
  return [...shape.vertices, ...added];
}

/** The affine function `offset + slope · point`. */
interface Factor {
  offset: number;
  slope: number[];
}

/** The coordinates, each from 0 to 1, whose zeros are the cell's faces: barycentric on a simplex. */
function faceCoordinates({ dimension, simplex }: CellShape): Factor[] {
  const unit = (axis: number, sign: number): number[] =>
    Array.from({ length: dimension }, (_, other) => (other === axis ? sign : 0));
  const axes = unit(0, 0).map((_, axis) => axis);
  const far = simplex ? [axes.map(() => -1)] : axes.map((axis) => unit(axis, -1));
  return [...axes.map((axis) => ({ offset: 0, slope: unit(axis, 1) })), ...far.map((slope) => ({ offset: 1, slope }))];
}

function valueOf({ offset, slope }: Factor, point: ArrayLike<number>): number {
  return slope.reduce((total, rate, axis) => total + rate * point[axis], offset);
}

/** How far inside the reference cell `point` is: 0 on a face, negative outside. */
export function depthInCell(shape: CellShape, point: ArrayLike<number>): number {
  return Math.min(...faceCoordinates(shape).map((coordinate) => valueOf(coordinate, point)));
}

function differentiate(factors: Factor[], point: ArrayLike<number>, derivative: number[]): number {
  if (!derivative.length) return factors.reduce((product, factor) => product * valueOf(factor, point), 1);
  return factors.reduce((total, { slope }, k) => {
    const others = factors.filter((_, other) => other !== k);
    return total + slope[derivative[0]] * differentiate(others, point, derivative.slice(1));
  }, 0);
}

/** Every basis function at `point`, differentiated along each axis in `derivative`. */
export type Basis = (point: ArrayLike<number>, derivative?: number[]) => number[];

/** A basis function is a product of planes: those through the rows of nodes between its own node and each face. */
export function lagrangeBasis(shape: CellShape, degree: number): Basis {
  const products = referenceNodes(shape, degree).map((node) =>
    faceCoordinates(shape).flatMap((coordinate) => {
      const rows = Math.round(degree * valueOf(coordinate, node));
      return Array.from({ length: rows }, (_, row) => ({
        offset: (degree * coordinate.offset - row) / (rows - row),
        slope: coordinate.slope.map((rate) => (degree * rate) / (rows - row)),
      }));
    }),
  );
  return (point, derivative = []) => products.map((factors) => differentiate(factors, point, derivative));
}
