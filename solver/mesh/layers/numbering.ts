import type { Point } from '../../geometry/point';

/** Gives each distinct place one number, in the order of first use. */
export class Numbering {
  readonly points: Point[] = [];
  private readonly numbers = new Map<string, number>();

  of(point: Point): number {
    const key = `${point.x} ${point.y}`;
    const number = this.numbers.get(key) ?? this.points.push(point) - 1;
    this.numbers.set(key, number);
    return number;
  }
}
