import { crc32, deflateSync } from 'node:zlib';
import type { Geometry } from '../solver/results/picture/subdivide';

/** Red, green and blue, from 0 to 255. */
export type Colour = number[];

/** Along each side of a pixel. */
const samples = 3;

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function pngChunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}

/** An antialiased picture of part of the plane, transparent unless it has a background. It needs no display. */
export class Raster {
  private readonly colours: (Colour | undefined)[];

  constructor(
    private readonly width: number,
    private readonly height: number,
    private readonly window: { left: number; top: number; metresPerPixel: number },
    background?: Colour,
  ) {
    this.colours = new Array(width * height * samples ** 2).fill(background);
  }

  fill({ points, cells, scalars }: Geometry, colourOf: (value: number) => Colour): void {
    const { left, top, metresPerPixel } = this.window;
    const [columns, rows] = [this.width * samples, this.height * samples];
    for (let at = 0; at < cells.length; at += 4) {
      const corners = [...cells.subarray(at + 1, at + 4)];
      const xs = corners.map((point) => ((points[3 * point] - left) * samples) / metresPerPixel - 0.5);
      const ys = corners.map((point) => ((top - points[3 * point + 1]) * samples) / metresPerPixel - 0.5);
      const area = (i: number, j: number, x: number, y: number) =>
        (xs[i] - x) * (ys[j] - y) - (xs[j] - x) * (ys[i] - y);
      const whole = area(1, 2, xs[0], ys[0]);
      for (let y = Math.max(Math.ceil(Math.min(...ys)), 0); y <= Math.min(Math.max(...ys), rows - 1); y++) {
        for (let x = Math.max(Math.ceil(Math.min(...xs)), 0); x <= Math.min(Math.max(...xs), columns - 1); x++) {
          const weights = [area(1, 2, x, y), area(2, 0, x, y), area(0, 1, x, y)].map((part) => part / whole);
          if (weights.some((weight) => weight < -1e-9)) continue;
          const value = weights.reduce((sum, weight, corner) => sum + weight * (scalars?.[corners[corner]] ?? 0), 0);
          this.colours[y * columns + x] = colourOf(value);
        }
      }
    }
  }

  toPng(): Buffer {
    const { width, height } = this;
    const noFilter = 0;
    const lines = Array.from({ length: height }, (_, y) => [
      noFilter,
      ...Array.from({ length: width }, (_, x) => this.pixel(x, y)).flat(),
    ]);
    const eightBitRgba = Buffer.of(8, 6, 0, 0, 0);
    return Buffer.concat([
      Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
      pngChunk('IHDR', Buffer.concat([uint32(width), uint32(height), eightBitRgba])),
      pngChunk('IDAT', deflateSync(Buffer.from(lines.flat()), { level: 9 })),
      pngChunk('IEND', Buffer.alloc(0)),
    ]);
  }

  private pixel(x: number, y: number): number[] {
    const drawn = Array.from({ length: samples ** 2 }, (_, sample) => {
      const row = y * samples + Math.floor(sample / samples);
      return this.colours[(row * this.width + x) * samples + (sample % samples)];
    }).filter((colour) => colour !== undefined);
    const mean = (channel: number) => drawn.reduce((sum, colour) => sum + colour[channel] / drawn.length, 0);
    return [mean(0), mean(1), mean(2), (255 * drawn.length) / samples ** 2].map(Math.round);
  }
}
