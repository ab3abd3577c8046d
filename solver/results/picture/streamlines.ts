import { gridIn, type Flow } from './flow';
import type { PlaneBox } from './surface';

const stepsPerSpacing = 4;
const mostSteps = 2000;
/** A line ends when it comes within this share of the spacing of another. */
const closest = 0.5;

/** The points of the lines so far, in squares of side `spacing`. */
class Crowd {
  private readonly squares = new Map<number, number[][]>();

  constructor(private readonly spacing: number) {}

  add(point: number[]): void {
    const key = this.keyOf(point);
    const square = this.squares.get(key);
    if (square) square.push(point);
    else this.squares.set(key, [point]);
  }

  isNear(point: number[], share: number): boolean {
    const [key, reach] = [this.keyOf(point), (share * this.spacing) ** 2];
    const isClose = ([x, y]: number[]) => (x - point[0]) ** 2 + (y - point[1]) ** 2 < reach;
    for (let k = 0; k < 9; k++) {
      if (this.squares.get(key + 4096 * (Math.floor(k / 3) - 1) + (k % 3) - 1)?.some(isClose)) return true;
    }
    return false;
  }

  private keyOf([x, y]: number[]): number {
    return 4096 * Math.floor(x / this.spacing) + Math.floor(y / this.spacing);
  }
}

/** Lines that follow the flow and keep about `spacing` apart, after Jobard and Lefer (1997). Each is a list of points. */
export function streamlines(flow: Flow, box: PlaneBox, spacing: number): number[][][] {
  const [left, bottom, right, top] = box;
  const crowd = new Crowd(spacing);

  function advance(from: number[], slopeAt: number[], length: number): number[] | undefined {
    const [u, v] = flow(slopeAt[0], slopeAt[1]) ?? [0, 0];
    const scale = length / Math.hypot(u, v);
    const [x, y] = [from[0] + scale * u, from[1] + scale * v];
    return x >= left && x <= right && y >= bottom && y <= top ? [x, y] : undefined;
  }

  /** By the midpoint rule. A line gives way to its own older points too, which ends a loop or a spiral. */
  function trace(seed: number[], step: number, own: Crowd): number[][] {
    const line = [seed];
    for (let here = seed; line.length < mostSteps;) {
      const middle = advance(here, here, step / 2);
      const next = middle && advance(here, middle, step);
      if (!next || crowd.isNear(next, closest) || own.isNear(next, 0.6 / stepsPerSpacing)) break;
      own.add(here);
      line.push((here = next));
    }
    return line;
  }

  const lines: number[][][] = [];
  function grow(seed: number[]): void {
    if (crowd.isNear(seed, 0.95) || !advance(seed, seed, 0)) return;
    const [own, step] = [new Crowd(spacing), spacing / stepsPerSpacing];
    const ahead = trace(seed, step, own);
    const line = [...trace(seed, -step, own).reverse(), ...ahead.slice(1)];
    if (line.length < 2 * stepsPerSpacing) return;
    for (const point of line) crowd.add(point);
    lines.push(line);
  }

  // Seeds beside the lines spread them evenly; the grid reaches pools that no line is beside.
  let seeded = 0;
  for (const seed of gridIn(box, spacing)) {
    for (grow(seed); seeded < lines.length; seeded++) {
      const line = lines[seeded];
      for (let k = 1; k < line.length; k += 2) {
        const [[x0, y0], [x, y]] = [line[k - 1], line[k]];
        for (const side of [stepsPerSpacing, -stepsPerSpacing]) grow([x - side * (y - y0), y + side * (x - x0)]);
      }
    }
  }
  return lines;
}
