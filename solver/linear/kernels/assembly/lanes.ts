// Helpers for vectors of either precision.

const masks = memory.data<i64>([-1, -1, -1, -1, 0, 0, 0, 0], 16);

/** Keeps the first `count` bytes of a vector; `count` is from -16 to 32. */
export function firstBytes(count: isize): v128 {
  return v128.load(masks + 32 - count);
}

/**
 * Zeroes what is so small that the product of two such numbers would be subnormal, which many processors take a
 * hundred times longer over. Fill decays to this in a matrix with a heavy diagonal.
 */
export function flushTiny<T>(lanes: v128): v128 {
  const tiny = sizeof<T>() === 4 ? f32x4.splat(1e-18) : f64x2.splat(1e-150);
  return v128.andnot(lanes, v128.lt<T>(v128.abs<T>(lanes), tiny));
}

export function largestLane<T>(lanes: v128): f64 {
  if (sizeof<T>() === 8) return f64x2.extract_lane(f64x2.pmax(lanes, v128.shuffle<f64>(lanes, lanes, 1, 0)), 0);
  const halves = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(halves, v128.shuffle<f32>(halves, halves, 1, 0, 3, 2)), 0);
}

/** The largest magnitude from `start` up to `end`. */
export function largestMagnitude<T>(start: usize, end: usize): f64 {
  let low = i32x4.splat(0);
  let high = low;
  let at = start;
  for (; at + 32 < end; at += 32) {
    low = v128.pmax<T>(low, v128.abs<T>(v128.load(at)));
    high = v128.pmax<T>(high, v128.abs<T>(v128.load(at, 16)));
  }
  low = v128.pmax<T>(low, v128.abs<T>(v128.and(v128.load(at), firstBytes(end - at))));
  high = v128.pmax<T>(high, v128.abs<T>(v128.and(v128.load(at, 16), firstBytes(end - at - 16))));
  return largestLane<T>(v128.pmax<T>(low, high));
}

/** Two stored numbers, as doubles. */
export function loadPair<T>(address: usize): v128 {
  return sizeof<T>() === 8 ? v128.load(address) : f64x2.promote_low_f32x4(v128.load64_zero(address));
}

/** `from - first * second` */
export function minusProduct<T>(from: v128, first: v128, second: v128): v128 {
  return v128.sub<T>(from, v128.mul<T>(first, second));
}

/** `to + first * second` */
export function plusProduct<T>(to: v128, first: v128, second: v128): v128 {
  return v128.add<T>(to, v128.mul<T>(first, second));
}
