import { unzlibSync } from 'fflate';

/** Gives the next bytes of an array's stored form. */
export type Take = (length: number) => Uint8Array;
export type Fail = (fault: string) => never;

const cutShort = 'is cut short';
/** Deflate cannot shrink anything by more. */
const bestCompression = 1032;
const padding = 64;
const sextets = new Int8Array(256).fill(-1);
[...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/='].forEach((letter, value) => {
  sextets[letter.charCodeAt(0)] = value;
});

export function rawBytes(bytes: Uint8Array, fail: Fail): Take {
  let at = 0;
  return (length) => (at + length <= bytes.length ? bytes.subarray(at, (at += length)) : fail(cutShort));
}

/** Some writers encode an array's header apart from its data, so padding may come in the middle. */
export function base64Bytes(text: Uint8Array, fail: Fail): Take {
  let [at, bits, bitCount] = [0, 0, 0];
  return (length) => {
    if (length > text.length - at) fail(cutShort);
    const bytes = new Uint8Array(length);
    for (let made = 0; made < length; at++) {
      if (at === text.length) fail(cutShort);
      const value = sextets[text[at]];
      if (value === padding) bitCount = 0;
      else if (value >= 0) {
        bits = (bits << 6) | value;
        bitCount += 6;
        if (bitCount >= 8) bytes[made++] = bits >> (bitCount -= 8);
      } else if (text[at] > 32) fail('is not valid base64');
    }
    return bytes;
  };
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; at++) {
    low = (low + bytes[at]) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

/** fflate leaves the checksum unread, and without it a damaged block would pass as other numbers. */
function inflatesTo(packed: Uint8Array, out: Uint8Array): boolean {
  try {
    const { length } = unzlibSync(packed, { out });
    return length === out.length && adler32(out) === packed.subarray(-4).reduce((sum, byte) => 256 * sum + byte, 0);
  } catch {
    return false;
  }
}

/** Reads a header of sizes and the zlib blocks after it, which must come to `expected` bytes. */
export function inflateBlocks(
  take: Take,
  readSizes: (count: number) => Float64Array,
  expected: number,
  fail: Fail,
): Uint8Array {
  const [blockCount, blockSize, lastSize] = readSizes(3);
  const packedSizes = readSizes(blockCount);
  const total = blockCount === 0 ? 0 : (blockCount - 1) * blockSize + (lastSize || blockSize);
  if (total !== expected) fail(`holds ${total} bytes where ${expected} are needed`);
  const takePacked = rawBytes(take(packedSizes.reduce((sum, size) => sum + size, 0)), fail);
  if (total > bestCompression * packedSizes.reduce((sum, size) => sum + size, 0)) fail(cutShort);
  const bytes = new Uint8Array(total);
  packedSizes.forEach((size, block) => {
    const out = bytes.subarray(block * blockSize, block === blockCount - 1 ? total : (block + 1) * blockSize);
    if (!inflatesTo(takePacked(size), out)) fail('has damaged compressed data');
  });
  return bytes;
}
