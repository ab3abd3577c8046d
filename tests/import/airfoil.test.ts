import { describe, expect, it } from 'vitest';
import { sweptArea } from '../../solver/geometry/stretch';
import { isAirfoil, readAirfoil } from '../../solver/import/airfoil';
import { traceShape, type Figure } from '../../solver/import/strokes';
import { refusal } from '../geometry/shapes';

/** NACA 0012, from nose to tail. The last coefficient closes the trailing edge if it is 0.1036. */
function surface(sign: number, last = 0.1015, chord = 1): string[] {
  return Array.from({ length: 31 }, (_, i) => {
    const x = (1 - Math.cos((Math.PI * i) / 30)) / 2;
    const y = 0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - last * x ** 4);
    return `${(chord * x).toFixed(6)} ${(sign * chord * y).toFixed(6)}`;
  });
}
const exactArea = 1.2 * ((0.2969 * 2) / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1015 / 5);

const selig = (last?: number, chord?: number): string[] => [
  ...surface(1, last, chord).reverse(),
  ...surface(-1, last, chord).slice(1),
];
const lednicer = ['NACA 0012', ' 31.  31.', '', ...surface(1), '', ...surface(-1)];
const file = (lines: string[]): Uint8Array => Buffer.from(`${lines.join('\r\n')}\r\n`);
const shapeOf = (lines: string[]): Figure => readAirfoil(file(lines)).outlines[0].shape as Figure;
const areaOf = (lines: string[]): number => sweptArea(traceShape(shapeOf(lines)).pieces, { x: 0, y: 0 });

describe('an airfoil', () => {
  it('is two splines and a trailing edge, with the area of its formula', () => {
    expect(shapeOf(selig())).toMatchObject({
      segments: [{ type: 'spline', to: [0, 0] }, { type: 'spline' }, { type: 'line' }],
    });
    expect(areaOf(selig()) / exactArea).toBeCloseTo(1, 4);
  });

  it('has no corner at a round nose', () => {
    const { x, y } = traceShape(shapeOf(selig())).sides[1].curve.velocity(0);
    expect(Math.abs(x / y)).toBeLessThan(0.03);
  });

  it('keeps a sharp nose', () => {
    const lens = [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((i) => `${Math.abs(i) / 4} ${(-i * (4 - Math.abs(i))) / 80}`);
    expect(areaOf(lens)).toBeCloseTo(0.2 / 3, 2);
  });

  it('has no third edge if the tail is closed', () => {
    expect(traceShape(shapeOf(selig(0.1036))).sides).toHaveLength(2);
  });

  it.each([
    ['Lednicer order', lednicer],
    ['a title', ['NACA 0012', ...selig()]],
    ['the lower surface first', selig().reverse()],
    ['a doubled nose', [...surface(1).reverse(), ...surface(-1)]],
    ['commas', ['x,y', ...selig().map((line) => line.replace(' ', ','))]],
  ])('is the same with %s', (_, lines) => {
    expect(isAirfoil(file(lines))).toBe(true);
    expect(shapeOf(lines)).toEqual(shapeOf(selig()));
  });

  it('is scaled from per cent', () => {
    expect(isAirfoil(file(selig(undefined, 100)))).toBe(true);
    expect(areaOf(selig(undefined, 100)) / exactArea).toBeCloseTo(1, 4);
  });

  it.each([
    ['a Selig file cut short', selig().slice(0, 50), /One surface ends/],
    ['a Lednicer file cut short', lednicer.slice(0, -4), /31 upper and 31 lower points, but has 31 and 27/],
    ['a damaged line', selig().map((line, i) => (i === 9 ? '0.8 ......' : line)), /not a pair/],
    ['two sections', [...selig(), ...selig()], /out of order/],
    ['crossed surfaces', selig().map((line, i) => (i === 9 ? '0.793893 -0.100000' : line)), /cross/],
  ])('claims and refuses %s', (_, lines, cause) => {
    expect(isAirfoil(file(lines))).toBe(true);
    expect(refusal(() => readAirfoil(file(lines))).cause).toMatch(cause);
  });

  it('is not seen in waveforms or other files', () => {
    const wave = Array.from({ length: 11 }, (_, i) => `${i / 10} ${(0.1 * Math.sin((Math.PI * i) / 10)).toFixed(4)}`);
    const others = [wave, [...wave].reverse(), ['11 16', ...wave], [...wave, ...wave], [], ['\0\x01\x02']];
    expect(others.filter((lines) => isAirfoil(file(lines)))).toEqual([]);
  });
});
