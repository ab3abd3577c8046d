import { dimensions } from './expression/dimension';
import { quote } from './format';
import type { Outline, PathSegment, Shape, Vector } from './model';
import { specialFills, uniqueNames } from './names';
import type { Path } from './path';
import { positive, type Quantities } from './quantities';
import type { CaseDocument, Quantity } from './schema';
import { suggest } from './suggest';

type ShapeEntry = NonNullable<CaseDocument['shapes']>[number];
type SegmentEntry = Extract<ShapeEntry, { type: 'path' }>['segments'][number];

function readPoints(points: Quantity[][], path: Path, read: Quantities): Vector[] {
  return points.map((point, index) => read.lengths(point, [...path, index]));
}

function readSegment(entry: SegmentEntry, path: Path, read: Quantities): PathSegment {
  const to = read.lengths(entry.to, [...path, 'to']);
  switch (entry.type) {
    case 'line':
      return { type: 'line', to };
    case 'arc':
      return { type: 'arc', through: read.lengths(entry.through, [...path, 'through']), to };
    case 'spline':
      return { type: 'spline', through: readPoints(entry.through, [...path, 'through'], read), to };
  }
}

function readOutline(entry: ShapeEntry, path: Path, read: Quantities): Outline {
  const at = (key: string): Path => [...path, key];
  switch (entry.type) {
    case 'rectangle':
      return {
        type: 'rectangle',
        origin: read.lengths(entry.origin, at('origin')),
        size: read.lengths(entry.size, at('size'), positive),
      };
    case 'circle':
      return {
        type: 'circle',
        center: read.lengths(entry.center, at('center')),
        radius: read.constant(entry.radius, at('radius'), dimensions.length, positive),
      };
    case 'ellipse':
      return {
        type: 'ellipse',
        center: read.lengths(entry.center, at('center')),
        radii: read.lengths(entry.radii, at('radii'), positive),
      };
    case 'polygon':
      return { type: 'polygon', points: readPoints(entry.points, at('points'), read) };
    case 'path':
      return {
        type: 'path',
        start: read.lengths(entry.start, at('start')),
        segments: entry.segments.map((segment, index) => readSegment(segment, [...at('segments'), index], read)),
      };
  }
}

export function readShapes(document: CaseDocument, read: Quantities): Shape[] {
  const { findings } = read;
  const checkName = uniqueNames('shape', findings);
  const fills = findings.isUsable(['materials']) ? [...Object.keys(document.materials), ...specialFills] : undefined;
  const shapes = findings.soundItems('shapes', document.shapes, (entry, path): Shape => {
    const { name, fill } = entry;
    checkName(name, [...path, 'name']);
    if (fills && !fills.includes(fill)) {
      findings.report([...path, 'fill'], `There is no material called ${quote(fill)}.`, suggest(fill, fills));
    }
    return {
      ...readOutline(entry, path, read),
      name,
      fill,
      rotation: read.constant(entry.rotation ?? 0, [...path, 'rotation'], dimensions.number),
      ...(entry.pivot && { pivot: read.lengths(entry.pivot, [...path, 'pivot']) }),
    };
  });
  return shapes;
}
