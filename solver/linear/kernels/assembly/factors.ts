// The stored factors, laid out in the order in which a solve reads them.
//
// L and U each hold a record for each front: its size, its number of pivots, its ids, then strips of four pivots and
// of one. A strip of four has the six entries of its triangle, then the rest in pairs of rows, four pairs together.
// U is stored transposed, with the reciprocals of a strip's pivots before it, and its strips in reverse.
import { bytes, roundUp } from './access';
import { noteEntry } from './findings';
import { Front } from './front';
import { largestMagnitude } from './lanes';

/** Where the record of U that was stored last, and is read first, begins. */
export let upperStart: usize;
let lowerEnd: usize;

export function clearFactors(start: usize, end: usize): void {
  lowerEnd = start;
  upperStart = end;
}

export function headerBytes(size: i32): usize {
  return roundUp(bytes<i32>(2 + size), 16);
}

/** The numbers in one record's strips, without U's reciprocals. */
function stripNumbers(size: i32, pivots: i32): i32 {
  let count = 0;
  let pivot = 0;
  for (; pivot + 4 <= pivots; pivot += 4) count += 6 + 4 * ((size - pivot - 3) & ~1);
  for (; pivot < pivots; pivot++) count += (size - pivot) & ~1;
  return count;
}

/** Returns false if there is no room. */
export function storeFactors<T extends number>(front: Front, pivots: i32): bool {
  const size = front.size;
  const lowerBytes = headerBytes(size) + bytes<T>(stripNumbers(size, pivots));
  const upperBytes = lowerBytes + bytes<T>(pivots + (pivots & 3));
  if ((lowerBytes as u64) + (upperBytes as u64) > ((upperStart - lowerEnd) as u64)) return false;
  storeLower<T>(front, pivots, storeHeader(lowerEnd, size, pivots, front.rowIds));
  lowerEnd += lowerBytes;
  upperStart -= upperBytes;
  storeUpper<T>(front, pivots, storeHeader(upperStart, size, pivots, front.columnIds));
  return true;
}

function storeHeader(to: usize, size: i32, pivots: i32, ids: usize): usize {
  store<i32>(to, size);
  store<i32>(to, pivots, 4);
  for (let offset: usize = 0, end = bytes<i32>(size); offset < end; offset += 8) {
    store<i64>(to + offset, load<i64>(ids + offset), 8);
  }
  return to + headerBytes(size);
}

function storeLower<T>(front: Front, pivots: i32, to: usize): void {
  const step = front.stride + sizeof<T>();
  let pivot = 0;
  for (; pivot + 4 <= pivots; pivot += 4)
    to = storeFour<T>(to, front.lower + pivot * step, front.stride, front.size - pivot);
  for (; pivot < pivots; pivot++) to = storeOne<T>(to, front.lower + pivot * step, front.size - pivot);
}

function storeUpper<T extends number>(front: Front, pivots: i32, to: usize): void {
  const stride = front.stride;
  const step = stride + sizeof<T>();
  for (let pivot = 0; pivot < pivots; pivot++) {
    const row = front.upper + pivot * stride;
    let from = front.lower + pivot * step;
    for (let at = row + bytes<T>(pivot), end = row + bytes<T>(front.candidates); at < end; at += sizeof<T>()) {
      store<T>(at, load<T>(from));
      from += stride;
    }
  }
  noteEntry(largestMagnitude<T>(front.upper, front.upper + pivots * stride));

  let pivot = pivots;
  while (pivot & 3) {
    const diagonal = front.upper + --pivot * step;
    store<T>(to, ((1 as T) / load<T>(diagonal)) as T);
    to = storeOne<T>(to + bytes<T>(2), diagonal, front.size - pivot);
  }
  while (pivot > 0) {
    pivot -= 4;
    const diagonal = front.upper + pivot * step;
    for (let i = 0; i < 4; i++) store<T>(to + bytes<T>(i), ((1 as T) / load<T>(diagonal + i * step)) as T);
    to = storeFour<T>(to + bytes<T>(4), diagonal, stride, front.size - pivot);
  }
}

function copyPair<T>(to: usize, from: usize): void {
  if (sizeof<T>() === 8) v128.store(to, v128.load(from));
  else store<i64>(to, load<i64>(from));
}

/** `height` counts the rows from the diagonal down. An odd one out is paired with the zero that pads the column. */
function storeOne<T>(to: usize, diagonal: usize, height: i32): usize {
  for (let from = diagonal + sizeof<T>(), end = diagonal + bytes<T>(height); from < end; from += bytes<T>(2)) {
    copyPair<T>(to, from);
    to += bytes<T>(2);
  }
  return to;
}

function storeFour<T>(to: usize, diagonal: usize, stride: usize, height: i32): usize {
  copyPair<T>(to, diagonal + bytes<T>(2));
  copyPair<T>(to + bytes<T>(2), diagonal + stride + bytes<T>(2));
  store<T>(to + bytes<T>(4), load<T>(diagonal + bytes<T>(1)));
  store<T>(to + bytes<T>(5), load<T>(diagonal + 2 * stride + bytes<T>(3)));
  to += bytes<T>(6);
  for (let from = diagonal + bytes<T>(4), end = diagonal + bytes<T>(height); from < end; from += bytes<T>(2)) {
    copyPair<T>(to, from);
    copyPair<T>(to + bytes<T>(2), from + stride);
    copyPair<T>(to + bytes<T>(4), from + 2 * stride);
    copyPair<T>(to + bytes<T>(6), from + 3 * stride);
    to += bytes<T>(8);
  }
  return to;
}
