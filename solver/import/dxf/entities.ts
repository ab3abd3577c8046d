import { fileError } from '../../case/table/text';
import { boxAround, boxExtent, times, type Point } from '../../geometry/point';
import type { Figure, Stroke } from '../strokes';
import { bulgeStrokes, conicStrokes, wholeConic } from './conics';
import { place, within, world, type Frame } from './frame';
import { damaged, hasFlag, numberOf, numbersOf, pointOf, pointsOf, toNumber, type DxfRecord } from './records';
import { splineStrokes } from './splines';

export interface Entity extends DxfRecord {
  /** Of a POLYLINE. */
  vertices: DxfRecord[];
}

/** What one entity draws: a whole circle or ellipse, or strokes end to end. */
export type Drawn = Figure | Stroke[];

const TURN = 2 * Math.PI;
/** A slope out of the plane that shortens lengths by under a millionth. */
const MOST_TILT = 1e-3;

const notFlat = ({ type, line }: DxfRecord): Error =>
  fileError(`The ${type} does not lie in the XY plane.`, 'Export a flat sketch or section, seen from above.', line);

/** 1 for an entity drawn as seen from above, and -1 from below. */
function facing(record: DxfRecord): number {
  const [x, y, z] = [numberOf(record, 210, 0), numberOf(record, 220, 0), numberOf(record, 230, 1)];
  if (Math.hypot(x, y) > MOST_TILT * Math.abs(z)) throw notFlat(record);
  return z < 0 ? -1 : 1;
}

/** Arcs, circles, flat polylines and inserts are given in their own plane, whose x runs backwards if it faces down. */
export const ownPlane = (record: DxfRecord, frame: Frame): Frame =>
  within(frame, { ...world, xAxis: { x: facing(record), y: 0 } });

function checkFlat(record: DxfRecord, points: Point[], heights: number[]): void {
  const rise = boxExtent(boxAround(heights.map((z) => ({ x: z, y: 0 }))));
  if (heights.length > 1 && rise > Math.max(MOST_TILT * boxExtent(boxAround(points)), 1e-9)) throw notFlat(record);
}

/** Anticlockwise. Ends that a whole turn parts, to the digits that files carry, make a whole conic. */
function conic(record: DxfRecord, frame: Frame, from: number, to: number): Drawn {
  if (from === to) return [];
  const sweep = to - from - TURN * Math.floor((to - from) / TURN);
  const isWhole = Math.abs(to - from) > Math.PI && Math.min(sweep, TURN - sweep) < 1e-5;
  return isWhole ? wholeConic(frame) : conicStrokes(record, frame, from, sweep);
}

function circular(record: DxfRecord, frame: Frame, fromDegrees: number, toDegrees: number): Drawn {
  const radius = numberOf(record, 40);
  if (radius < 0) throw damaged(record, 'has a negative radius');
  if (radius === 0) return [];
  const circle = { origin: pointOf(record, 10), xAxis: { x: radius, y: 0 }, yAxis: { x: 0, y: radius } };
  return conic(record, within(ownPlane(record, frame), circle), (fromDegrees / 360) * TURN, (toDegrees / 360) * TURN);
}

/** Its centre and axis are in the drawing's coordinates; only its sense of turning follows its plane. */
function elliptic(record: DxfRecord, frame: Frame): Drawn {
  const xAxis = pointOf(record, 11);
  const yAxis = times({ x: -xAxis.y, y: xAxis.x }, facing(record) * numberOf(record, 40));
  const ellipse = within(frame, { origin: pointOf(record, 10), xAxis, yAxis });
  return conic(record, ellipse, numberOf(record, 41, 0), numberOf(record, 42, TURN));
}

function sides(record: DxfRecord, frame: Frame, corners: Point[], bulges: number[]): Stroke[] {
  return (hasFlag(record, 1) ? corners : corners.slice(0, -1)).flatMap((corner, i) =>
    bulgeStrokes(record, frame, corner, corners[(i + 1) % corners.length], bulges[i]),
  );
}

function lightPolyline(record: DxfRecord, frame: Frame): Stroke[] {
  const corners = pointsOf(record, 10);
  const stated = numberOf(record, 90, corners.length);
  if (stated !== corners.length) throw damaged(record, `announces ${stated} vertices, but has ${corners.length}`);
  const bulges: number[] = [];
  for (const group of record.groups) {
    if (group.code === 10) bulges.push(0);
    if (group.code === 42 && bulges.length > 0) bulges[bulges.length - 1] = toNumber(group);
  }
  return sides(record, ownPlane(record, frame), corners, bulges);
}

function polyline(entity: Entity, frame: Frame): Stroke[] {
  const [spatial, meshes, splineFrame] = [8, 16 | 64, 16];
  if (hasFlag(entity, meshes)) throw notFlat(entity);
  const vertices = entity.vertices.filter((vertex) => !hasFlag(vertex, splineFrame));
  const corners = vertices.map((vertex) => pointOf(vertex, 10));
  const valuesOf = (code: number): number[] => vertices.map((vertex) => numberOf(vertex, code, 0));
  if (hasFlag(entity, spatial)) checkFlat(entity, corners, valuesOf(30));
  return sides(entity, hasFlag(entity, spatial) ? frame : ownPlane(entity, frame), corners, valuesOf(42));
}

/** Gives nothing for a type that draws no outline. */
export function drawEntity(entity: Entity, frame: Frame): Drawn | undefined {
  switch (entity.type) {
    case 'LINE': {
      const ends = [pointOf(entity, 10), pointOf(entity, 11)];
      checkFlat(entity, ends, [numberOf(entity, 30, 0), numberOf(entity, 31, 0)]);
      return [{ type: 'line', points: ends.map((end) => place(frame, end)) }];
    }
    case 'CIRCLE':
      return circular(entity, frame, 0, 360);
    case 'ARC':
      return circular(entity, frame, numberOf(entity, 50), numberOf(entity, 51));
    case 'ELLIPSE':
      return elliptic(entity, frame);
    case 'LWPOLYLINE':
      return lightPolyline(entity, frame);
    case 'POLYLINE':
      return polyline(entity, frame);
    case 'SPLINE':
      for (const code of [10, 11]) checkFlat(entity, pointsOf(entity, code), numbersOf(entity, code + 20));
      return splineStrokes(entity, frame);
    default:
      return undefined;
  }
}
