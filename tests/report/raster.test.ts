import { crc32, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Raster } from '../../solver/report/raster';
import { place, toScale } from '../../solver/report/wording';
import { segments } from '../../solver/results/picture/subdivide';

const size = 20;
const unitSquare = (): Raster => new Raster(size, size, { left: 0, top: 1, metresPerPixel: 1 / size });

/** Rows of red, green, blue and opacity. */
function decode(png: Buffer): Uint8Array[] {
  const end = 41 + png.readUInt32BE(33);
  expect(png.readUInt32BE(end)).toBe(crc32(png.subarray(37, end)));
  const lines = inflateSync(png.subarray(41, end));
  return Array.from({ length: size }, (_, y) => {
    const row = lines.subarray(y * (4 * size + 1) + 1, (y + 1) * (4 * size + 1));
    for (let k = 4; k < row.length; k++) row[k] += row[k - 4];
    return row;
  });
}

const coverage = (rows: Uint8Array[]): number =>
  rows.flatMap((row) => [...row]).reduce((sum, byte, k) => sum + (k % 4 === 3 ? byte : 0), 0) / 255 / size ** 2;

test('a triangle covers its area, with soft edges, and its values run linearly', () => {
  const raster = unitSquare();
  const points = Float64Array.of(0, 0, 0, 1, 0, 0, 0, 0.7, 0);
  const triangle = { points, cells: Uint32Array.of(3, 0, 1, 2), scalars: Float32Array.of(0, 200, 0) };
  raster.fill({ kind: 'triangles', ...triangle }, (value) => [Math.round(value), 0, 9]);
  const rows = decode(raster.toPng());
  expect(coverage(rows)).toBeCloseTo(0.35, 2);
  expect([...rows[size - 1].subarray(40, 44)]).toEqual([105, 0, 9, 255]);
  expect(rows[12].some((byte, k) => k % 4 === 3 && byte > 0 && byte < 255)).toBe(true);
});

test('a line is as thick as asked, and is cut at the edge of the picture', () => {
  const raster = unitSquare();
  raster.stroke(segments([-5, 0.5, 5, 0.5]), 2, () => [0, 0, 0]);
  expect(coverage(decode(raster.toPng()))).toBeCloseTo(2 / size, 6);
});

test('numbers that belong together end at the same place, and rounding error reads as zero', () => {
  expect([toScale(1.3676, 34.9445), toScale(34.9445, 34.9445), toScale(-1e-9, 153)]).toEqual(['1.37', '34.94', '0.0']);
  expect(place([0.6, 1e-12]).replaceAll('\u00a0', ' ')).toBe('(600, 0) mm');
});
