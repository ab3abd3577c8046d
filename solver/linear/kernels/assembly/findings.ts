// What the host needs to judge a factorisation by.

let smallestPivot: f64;
/** The unknown with the smallest pivot, or the one at which the work had to stop. */
export let weakestUnknown: i32;
/** Of U. The scaled matrix has entries of about one, so this is the growth. */
export let largestEntry: f64;

export function resetFindings(): void {
  smallestPivot = Infinity;
  weakestUnknown = 0;
  largestEntry = 0;
}

export function notePivot(magnitude: f64, unknown: i32): void {
  if (magnitude >= smallestPivot) return;
  smallestPivot = magnitude;
  weakestUnknown = unknown;
}

export function noteEntry(magnitude: f64): void {
  if (magnitude > largestEntry) largestEntry = magnitude;
}
