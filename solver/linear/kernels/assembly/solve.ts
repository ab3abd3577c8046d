// Substitution through the stored factors. The arithmetic is in double precision however they are stored, so the
// right-hand side may have any magnitude.
import { bytes, doubleAt, intAt, setDouble } from './access';
import { columnScales, factorsStart, intermediate, rowScales, scratch, size, vector } from './addresses';
import { headerBytes, upperStart } from './factors';
import { loadPair, minusProduct, plusProduct } from './lanes';

/** In place, in `vector`. */
export function solve<T extends number>(): void {
  scaleVector(rowScales);
  solveScaled<T>();
  scaleVector(columnScales);
}

function scaleVector(scales: usize): void {
  for (let at = vector, end = at + bytes<f64>(size); at < end; at += 16, scales += 16) {
    v128.store(at, f64x2.mul(v128.load(at), v128.load(scales)));
  }
}

export function solveScaled<T extends number>(): void {
  solveLower<T>();
  solveUpper<T>();
}

function solveLower<T extends number>(): void {
  const local = scratch;
  const global = vector;
  let at = factorsStart;
  for (let result = intermediate, last = result + bytes<f64>(size); result < last;) {
    const count = load<i32>(at);
    const pivots = load<i32>(at, 4);
    const ids = at + 8;
    at += headerBytes(count);
    for (let i = 0; i < count; i++) setDouble(local, i, doubleAt(global, intAt(ids, i)));
    setDouble(local, count, 0);

    const end = local + bytes<f64>(count);
    let top = local;
    for (const stop = local + bytes<f64>(pivots & ~3); top < stop; top += 32, result += 32) {
      const y0 = load<f64>(top);
      const y1 = load<f64>(top, 8) - (load<T>(at, 4 * sizeof<T>()) as f64) * y0;
      const first = f64x2.splat(y0);
      const second = f64x2.splat(y1);
      const partial = minusProduct<f64>(v128.load(top, 16), loadPair<T>(at), first);
      const rest = minusProduct<f64>(partial, loadPair<T>(at + bytes<T>(2)), second);
      const y2 = f64x2.extract_lane(rest, 0);
      const y3 = f64x2.extract_lane(rest, 1) - (load<T>(at, 5 * sizeof<T>()) as f64) * y2;
      const third = f64x2.splat(y2);
      const fourth = f64x2.splat(y3);
      store<f64>(result, y0);
      store<f64>(result, y1, 8);
      store<f64>(result, y2, 16);
      store<f64>(result, y3, 24);
      at += bytes<T>(6);
      for (let row = top + 32; row < end; row += 16, at += bytes<T>(8)) {
        let pair = minusProduct<f64>(v128.load(row), loadPair<T>(at), first);
        pair = minusProduct<f64>(pair, loadPair<T>(at + bytes<T>(2)), second);
        pair = minusProduct<f64>(pair, loadPair<T>(at + bytes<T>(4)), third);
        v128.store(row, minusProduct<f64>(pair, loadPair<T>(at + bytes<T>(6)), fourth));
      }
    }
    for (const stop = local + bytes<f64>(pivots); top < stop; top += 8, result += 8) {
      const y = v128.load64_splat(top);
      store<f64>(result, load<f64>(top));
      for (let row = top + 8; row < end; row += 16, at += bytes<T>(2)) {
        v128.store(row, minusProduct<f64>(v128.load(row), loadPair<T>(at), y));
      }
    }
    for (let i = pivots; i < count; i++) setDouble(global, intAt(ids, i), doubleAt(local, i));
  }
}

function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function solveUpper<T extends number>(): void {
  const local = scratch;
  const global = vector;
  let at = upperStart;
  for (let known = intermediate + bytes<f64>(size); known > intermediate;) {
    const count = load<i32>(at);
    const pivots = load<i32>(at, 4);
    const ids = at + 8;
    at += headerBytes(count);
    for (let i = pivots; i < count; i++) setDouble(local, i, doubleAt(global, intAt(ids, i)));
    setDouble(local, count, 0);

    const end = local + bytes<f64>(count);
    let top = local + bytes<f64>(pivots);
    for (const stop = local + bytes<f64>(pivots & ~3); top > stop; top -= 8) {
      const inverse = load<T>(at) as f64;
      at += bytes<T>(2);
      let sum = f64x2.splat(0);
      for (let row = top; row < end; row += 16, at += bytes<T>(2)) {
        sum = plusProduct<f64>(sum, loadPair<T>(at), v128.load(row));
      }
      known -= 8;
      store<f64>(top - 8, (load<f64>(known) - sumOfLanes(sum)) * inverse);
    }
    while (top > local) {
      const inverses = at;
      const triangle = at + bytes<T>(4);
      at += bytes<T>(10);
      let sum0 = f64x2.splat(0);
      let sum1 = sum0;
      let sum2 = sum0;
      let sum3 = sum0;
      for (let row = top; row < end; row += 16, at += bytes<T>(8)) {
        const pair = v128.load(row);
        sum0 = plusProduct<f64>(sum0, loadPair<T>(at), pair);
        sum1 = plusProduct<f64>(sum1, loadPair<T>(at + bytes<T>(2)), pair);
        sum2 = plusProduct<f64>(sum2, loadPair<T>(at + bytes<T>(4)), pair);
        sum3 = plusProduct<f64>(sum3, loadPair<T>(at + bytes<T>(6)), pair);
      }
      known -= 32;
      top -= 32;
      const x3 = (load<f64>(known, 24) - sumOfLanes(sum3)) * stored<T>(inverses, 3);
      const x2 = (load<f64>(known, 16) - sumOfLanes(sum2) - stored<T>(triangle, 5) * x3) * stored<T>(inverses, 2);
      const last = f64x2(x2, x3);
      sum0 = plusProduct<f64>(sum0, loadPair<T>(triangle), last);
      sum1 = plusProduct<f64>(sum1, loadPair<T>(triangle + bytes<T>(2)), last);
      const x1 = (load<f64>(known, 8) - sumOfLanes(sum1)) * stored<T>(inverses, 1);
      const x0 = (load<f64>(known) - sumOfLanes(sum0) - stored<T>(triangle, 4) * x1) * stored<T>(inverses, 0);
      v128.store(top, f64x2(x0, x1));
      v128.store(top, last, 16);
    }
    for (let i = 0; i < pivots; i++) setDouble(global, intAt(ids, i), doubleAt(local, i));
  }
}

function stored<T extends number>(array: usize, index: i32): f64 {
  return load<T>(array + bytes<T>(index)) as f64;
}
