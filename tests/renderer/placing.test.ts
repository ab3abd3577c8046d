import { expect, test } from 'vitest';
import { withLengthUnit } from '../../renderer/imports/bare-lengths';
import { measuresOf, setMeasure, setPivot } from '../../renderer/model/placing';
import { roomBeside } from '../../renderer/sketch/room';
import { figureOfShapes } from '../../solver/results/drawing/figure';
import { edited } from './model-cases';

test('a typed position moves every point, and a typed width scales them from the corner', () => {
  const shifted = edited((draft, { model }) => setMeasure(draft, model, 2, 'y', 0.008));
  expect(shifted.document.shapes?.[2]).toMatchObject({
    points: [
      [0.06, 0.008],
      [0.07, 0.008],
      [0.07, 0.013],
      [0.06, 0.013],
    ],
  });
  const widened = edited((draft, { model }) => setMeasure(draft, model, 2, 'width', 0.02));
  expect(widened.document.shapes?.[2]).toMatchObject({
    points: [
      [0.06, 0.005],
      [0.08, 0.005],
      [0.08, 0.015],
      [0.06, 0.015],
    ],
  });
  expect(measuresOf(widened.model.shapes[2]).width).toBeCloseTo(0.02, 12);
  expect(() => edited((draft, { model }) => setMeasure(draft, model, 2, 'width', 0))).toThrow(/width/);
});

test('one coordinate of a pivot leaves the other at the centre, and clearing it restores the default', () => {
  expect(edited((draft, { model }) => setPivot(draft, model, 2, 0, 0.06)).model.shapes[2].pivot).toEqual([
    0.06, 0.0075,
  ]);
  const cleared = edited((draft, { model }) => [0.06, undefined].map((x) => setPivot(draft, model, 2, 0, x)));
  expect(cleared.model.shapes[2].pivot).toBeUndefined();
});

test('bare lengths in the import dialog take the unit of the case', () => {
  expect(withLengthUnit({ stem: 'wing', chord: '150', position: ['-3', '1 in'] }, 'mm')).toMatchObject({
    chord: '150 mm',
    position: ['-3 mm', '1 in'],
  });
});

test('a copy slides along the wall, to where it is in view', () => {
  const { regions } = figureOfShapes(edited(() => null).model);
  const room = (maxX: number) => roomBeside(['flap'], regions, { minX: 0, minY: 0, maxX, maxY: 0.02 }, 0.001);
  expect(room(0.1)).toEqual({ x: 0.004, y: 0 });
  expect(room(0.033)).toEqual({ x: -0.004, y: 0 });
});
