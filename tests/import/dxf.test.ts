import { describe, expect, it } from 'vitest';
import { footOn, sweptArea } from '../../solver/geometry/stretch';
import { isDxf, readDxf } from '../../solver/import/dxf/read-dxf';
import type { Outlines } from '../../solver/import/imported';
import { traceShape, type Figure } from '../../solver/import/strokes';
import { refusal } from '../geometry/shapes';

// Groups are written with spaces here, where a file has line breaks.
const section = (name: string, records: string[]): string => `0 SECTION 2 ${name} ${records.join(' ')} 0 ENDSEC`;
const file = (entities: string[], ...sections: string[]): Uint8Array =>
  Buffer.from([...sections, section('ENTITIES', entities), '0 EOF'].join(' ').replace(/ +/g, '\r\n'));
const read = (entities: string[], ...sections: string[]): Outlines => readDxf(file(entities, ...sections));

const line = (x0: number, y0: number, x1: number, y1: number): string => `0 LINE 10 ${x0} 20 ${y0} 11 ${x1} 21 ${y1}`;
const circle = (x: number, y: number, radius: number): string => `0 CIRCLE 10 ${x} 20 ${y} 40 ${radius}`;
const listed = (code: number, values: number[]): string => values.map((value) => `${code} ${value}`).join(' ');
const points = (code: number, values: number[]): string =>
  values.map((value, i) => `${code + 10 * (i % 2)} ${value}`).join(' ');
const block = (entities: string): string => section('BLOCKS', [`0 BLOCK 2 Part 10 1 20 0 ${entities} 0 ENDBLK`]);

const square = [line(0, 0, 4, 0), line(4, 0, 4, 4), line(4, 4, 0, 4), line(0, 4, 0, 0)];
const halfDisc = '0 LWPOLYLINE 90 2 70 1 10 1 20 -1 42 1 10 1 20 1';
const below = '210 0 220 0 230 -1';

const loopOf = ({ outlines }: Outlines, index = 0) => traceShape(outlines[index].shape as Figure);
const areaOf = (drawing: Outlines, index = 0): number => sweptArea(loopOf(drawing, index).pieces, { x: 0, y: 0 });

describe('entities', () => {
  const w = Math.SQRT1_2;
  const quarter = `0 SPLINE 71 2 ${listed(40, [0, 0, 0, 1, 1, 1])} ${listed(41, [1, w, 1])} ${points(10, [1, 0, 1, 1, 0, 1])}`;
  const ring =
    `0 SPLINE 71 2 ${listed(40, [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4])} ${listed(41, [1, w, 1, w, 1, w, 1, w, 1])}
    ${points(10, [1, 0, 1, 1, 0, 1, -1, 1, -1, 0, -1, -1, 0, -1, 1, -1, 1, 0])}`.replace('\n', '');
  const halfEllipse = `0 ELLIPSE 10 5 20 0 11 2 21 0 40 0.5 41 0 42 ${Math.PI}`;
  const arc = '0 ARC 10 1 20 0 40 1 50 270 51 90';
  const vertices = '0 VERTEX 10 1 20 -1 42 1 0 VERTEX 10 1 20 1 0 SEQEND';

  it.each<[string, string[], number, number[]]>([
    ['a bulge', [halfDisc], Math.PI / 2, [2, 0]],
    ['a mirrored bulge', [`${halfDisc} ${below}`], Math.PI / 2, [-2, 0]],
    ['an old polyline', [`0 POLYLINE 70 1 10 0 20 0 ${vertices}`], Math.PI / 2, [2, 0]],
    ['an arc across zero', [arc, line(1, 1, 1, -1)], Math.PI / 2, [2, 0]],
    ['a mirrored arc', [`${arc} ${below}`, line(-1, 1, -1, -1)], Math.PI / 2, [-2, 0]],
    ['a mirrored circle', [`${circle(3, 0, 1)} ${below}`], Math.PI, [-4, 0]],
    ['a turned ellipse', ['0 ELLIPSE 10 0 20 0 11 3 21 4 40 0.2 41 0 42 6.283185'], 5 * Math.PI, [3, 4]],
    ['half an ellipse', [halfEllipse, line(3, 0, 7, 0)], Math.PI, [5, 1]],
    ['half a mirrored ellipse', [`${halfEllipse} ${below}`, line(3, 0, 7, 0)], Math.PI, [5, -1]],
    ['a weighted spline', [quarter, line(0, 0, 1, 0), line(0, 0, 0, 1)], Math.PI / 4, [0.6, 0.8]],
    ['a closed spline', [ring], Math.PI, [-0.6, 0.8]],
    [
      'a spline with corners',
      [`0 SPLINE 71 2 ${listed(40, [0, 0, 0, 1, 1, 2, 2, 2])} ${points(10, [0, 0, 1, 2, 2, 0, 1, -2, 0, 0])}`],
      8 / 3,
      [2, 0],
    ],
    [
      'fit points with tangents',
      [`0 SPLINE 71 3 12 0 22 1 13 0 23 -1 ${points(11, [0, 0, 1, 0])}`, line(0, 0, 1, 0)],
      0.2,
      [0.5, 0.25],
    ],
  ])('%s', (_, entities, area, [x, y]) => {
    const drawing = read(entities);
    expect(drawing.outlines).toHaveLength(1);
    expect(areaOf(drawing) / area).toBeCloseTo(1, 4);
    expect(footOn(loopOf(drawing).pieces, { x, y }).distance).toBeLessThan(1e-5 * Math.max(...drawing.size));
  });

  it('places blocks by base point, scale, turn and array', () => {
    const insert = '0 INSERT 2 PART 10 10 20 0 41 2 42 2 50 90 70 2 44 7';
    expect(read([insert], block(circle(2, 0, 1))).outlines.map(({ shape }) => shape)).toEqual([
      { type: 'circle', center: [10, 2], radius: 2 },
      { type: 'circle', center: [10, 9], radius: 2 },
    ]);
  });

  it('stretches and mirrors arcs in blocks', () => {
    const drawing = read(['0 INSERT 2 Part 10 0 20 0 41 -3'], block(halfDisc));
    expect(areaOf(drawing)).toBeCloseTo(1.5 * Math.PI, 3);
    expect(loopOf(drawing).box.minX).toBeCloseTo(-3, 4);
  });

  it('reads the unit, and gives none where the file has none', () => {
    expect(read(square, section('HEADER', ['9 $INSUNITS 70 1'])).unit).toEqual({ name: 'in', metres: 0.0254 });
    expect(read(square, section('HEADER', ['9 $INSUNITS 70 0'])).unit).toBeUndefined();
  });

  it('counts what it ignores', () => {
    const extras = ['0 TEXT', '0 TEXT', '0 HATCH', `${circle(1, 1, 1)} 67 1`, `${circle(2, 2, 1)} 8 old`];
    const { outlines, notes } = read([...square, ...extras], section('TABLES', ['0 LAYER 2 Old 70 1']));
    expect(outlines).toHaveLength(1);
    expect(notes).toEqual(['Ignored 2 TEXT, 1 HATCH, 1 in paper space, 1 on frozen or hidden layers.']);
  });
});

describe('outlines', () => {
  it('do not depend on order, direction or duplicates', () => {
    const holes = [circle(1, 1, 0.5), circle(3, 3, 0.5)];
    const closed = `0 LWPOLYLINE 70 1 ${points(10, [4, 4, 4, 0, 0, 0, 0, 4])}`;
    const jumbled = [holes[1], line(0, 4, 4, 4), square[0], line(4, 0, 0, 0), square[3], ...holes, square[1], closed];
    expect(read(jumbled).outlines).toEqual(read([...square, ...holes]).outlines);
  });

  it('are nested, outermost first', () => {
    const { outlines } = read([circle(2, 2, 0.5), circle(2, 2, 1), ...square, circle(9, 0, 1)]);
    expect(outlines.map(({ name, depth }) => `${name} ${depth}`)).toEqual([
      'outline1 0',
      'outline2 0',
      'hole1 1',
      'outline3 2',
    ]);
  });

  it('close over a small gap, and pass over a centre line', () => {
    const drawing = read([...square.slice(0, 3), line(0, 4, 0, 0.0002), line(-1, 2, 5, 2)]);
    expect(areaOf(drawing)).toBeCloseTo(16, 2);
    expect(drawing.notes.join()).toMatch(/Closed 1 gap.*1 lone line/);
  });

  it('may share an edge', () => {
    const drawing = read([...square, line(4, 0, 6, 2), line(6, 2, 4, 4)]);
    expect([areaOf(drawing, 0), areaOf(drawing, 1)]).toEqual([expect.closeTo(16), expect.closeTo(4)]);
  });

  it('are remarked on where they cross', () => {
    expect(read([...square, circle(4, 2, 1)]).notes.join()).toContain('cross');
  });
});

describe('refusals', () => {
  const gapped = [...square.slice(0, 3), line(0, 4, 0, 0.1), circle(2, 2, 1)];
  it.each<[string, Uint8Array, RegExp]>([
    ['a gap round a hole', file(gapped), /gap of 0.1 between \(0, 0\) and \(0, 0.1\)/],
    ['a bow tie', file([`0 LWPOLYLINE 70 1 ${points(10, [0, 0, 2, 2, 2, 0, 0, 3])}`]), /cross/],
    ['a tilted circle', file([`${circle(0, 0, 1)} 210 1 230 1`]), /XY plane/],
    ['a region', file([...square, '0 REGION']), /REGION/],
    ['annotations alone', file(['0 TEXT']), /no closed outline.*1 TEXT/],
    ['a missing block', file(['0 INSERT 2 Gone 10 0 20 0']), /"Gone"/],
    ['a block in itself', file(['0 INSERT 2 Part 10 0 20 0'], block('0 INSERT 2 Part 10 0 20 0')), /holds itself/],
    ['a vast array', file(['0 INSERT 2 Part 10 0 20 0 70 30000 71 30000'], block('0 TEXT')), /limit/],
    ['a decimal comma', file(['0 CIRCLE 10 0 20 0 40 1,5']), /"1,5"/],
    ['too few knots', file([`0 SPLINE 71 1 40 0 ${points(10, [0, 0, 1, 1])}`]), /4 knots/],
    ['binary DXF', Buffer.from('AutoCAD Binary DXF\r\n\x1a\0'), /binary DXF/],
    ['DWG', Buffer.from('AC1032\0\0\0\0'), /DWG/],
  ])('%s', (_, bytes, cause) => {
    expect(isDxf(bytes)).toBe(true);
    expect(refusal(() => readDxf(bytes)).cause).toMatch(cause);
  });

  it('a file cut anywhere', () => {
    const whole = file(square);
    for (let length = 10; length < whole.length; length++) {
      expect(refusal(() => readDxf(whole.subarray(0, length))).cause).toContain('cut short');
    }
  });

  it('does not claim a table', () => expect(isDxf(Buffer.from('0\n1\n2\n'))).toBe(false));
});
