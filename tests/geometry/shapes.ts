import { InputError, type Problem } from '../../solver/case/problem';
import type { PathSegment, Shape, Vector } from '../../solver/case/model';

export function rectangle(name: string, origin: Vector, size: Vector, fill = 'water', rotation = 0): Shape {
  return { type: 'rectangle', name, origin, size, fill, rotation };
}

export function circle(name: string, center: Vector, radius: number, fill = 'hole'): Shape {
  return { type: 'circle', name, center, radius, fill, rotation: 0 };
}

export function ellipse(name: string, center: Vector, radii: Vector, fill = 'water', rotation = 0): Shape {
  return { type: 'ellipse', name, center, radii, fill, rotation };
}

export function polygon(name: string, points: Vector[], fill = 'water'): Shape {
  return { type: 'polygon', name, points, fill, rotation: 0 };
}

export function path(name: string, start: Vector, segments: PathSegment[], fill = 'water'): Shape {
  return { type: 'path', name, start, segments, fill, rotation: 0 };
}

export const turekHron = [
  rectangle('channel', [0, 0], [2.5, 0.41]),
  rectangle('flag', [0.2, 0.19], [0.4, 0.02], 'rubber'),
  circle('post', [0.2, 0.2], 0.05),
];

export interface Placement {
  scale: number;
  angle: number;
  offset: Vector;
}

/** Turns a drawing of unrotated shapes about the origin, then scales and moves it. */
export function placed(shapes: Shape[], { scale, angle, offset }: Placement): Shape[] {
  const lengths = (vector: Vector): Vector => vector.map((value) => value * scale);
  const move = (point: Vector): Vector => point.map((value, axis) => (value + offset[axis]) * scale);
  const moveSegment = (segment: PathSegment): PathSegment => {
    const to = move(segment.to);
    if (segment.type === 'line') return { ...segment, to };
    if (segment.type === 'arc') return { ...segment, to, through: move(segment.through) };
    return { ...segment, to, through: segment.through.map(move) };
  };
  return shapes.map((original): Shape => {
    const shape = { ...original, rotation: angle, pivot: move([0, 0]) };
    switch (shape.type) {
      case 'rectangle':
        return { ...shape, origin: move(shape.origin), size: lengths(shape.size) };
      case 'circle':
        return { ...shape, center: move(shape.center), radius: shape.radius * scale };
      case 'ellipse':
        return { ...shape, center: move(shape.center), radii: lengths(shape.radii) };
      case 'polygon':
        return { ...shape, points: shape.points.map(move) };
      case 'path':
        return { ...shape, start: move(shape.start), segments: shape.segments.map(moveSegment) };
    }
  });
}

/** The problem that an action is refused with. */
export function refusal(action: () => unknown): Problem {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.problems[0];
    throw error;
  }
  throw new Error('The input was accepted.');
}
