import { expect, test, vi } from 'vitest';
import { FrameCache } from '../../renderer/run/frame-cache';
import type { Frame } from '../../solver/mesh/frame';

const none = new Int32Array();
const frameOf80Bytes = async (): Promise<Frame> => ({
  shape: 'triangle',
  order: 1,
  points: new Float64Array(10),
  cells: none,
  cellRegions: none,
  cellIsSolid: new Uint8Array(),
  fields: [],
  boundaries: [],
  walls: none,
});

test('requests are merged, and the frame used longest ago goes first', async () => {
  const [cache, read] = [new FrameCache(200), vi.fn(frameOf80Bytes)];
  await Promise.all([cache.get('a', read), cache.get('a', read)]);
  for (const key of ['b', 'a', 'c', 'a', 'c']) await cache.get(key, read);
  expect(read).toHaveBeenCalledTimes(3);
  await cache.get('b', read);
  expect(read).toHaveBeenCalledTimes(4);
});

test('a frame that failed or was forgotten is read again, and no other', async () => {
  const [cache, read] = [new FrameCache(1000), vi.fn(frameOf80Bytes)];
  await expect(cache.get('1 a', () => Promise.reject(new Error('damaged')))).rejects.toThrow('damaged');
  const [first, other] = [await cache.get('1 a', read), await cache.get('2 a', read)];
  cache.forget('1 ');
  expect(await cache.get('1 a', read)).not.toBe(first);
  expect(await cache.get('2 a', read)).toBe(other);
});
