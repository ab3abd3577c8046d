import { deflateSync } from 'node:zlib';

// The Node in Electron 25 has no `zlib.crc32`.
const crcTable = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});
const crc32 = (bytes: Uint8Array): number =>
  ~bytes.reduce((crc, byte) => crcTable[(crc ^ byte) & 255] ^ (crc >>> 8), -1) >>> 0;

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}

export function encodePng(rgba: Uint8Array, width: number, height: number): Buffer {
  const stride = 4 * width;
  const lines = new Uint8Array((stride + 1) * height);
  const differenceFromLeft = 1;
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    lines[to++] = differenceFromLeft;
    for (let x = 0; x < stride; x++, from++) lines[to++] = rgba[from] - (x < 4 ? 0 : rgba[from - 4]);
  }
  const eightBitRgba = Buffer.of(8, 6, 0, 0, 0);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', Buffer.concat([uint32(width), uint32(height), eightBitRgba])),
    chunk('IDAT', deflateSync(lines)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
