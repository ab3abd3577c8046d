// The host owns the memory, and sets these to say where everything is.

export let size: i32;
export let frontCount: i32;

// The matrix, in compressed rows.
export let rowStarts: usize;
export let columns: usize;
export let values: usize;

// The analysis, as `analysis/plan.ts` describes it.
export let fronts: usize;
export let entries: usize;

// Each of these holds `size` doubles.
export let rowScales: usize;
export let columnScales: usize;
export let vector: usize;
export let intermediate: usize;
export let scratch: usize;
export let saved: usize;

// L grows up from the start and U down from the end, so that both halves of a solve read forwards.
export let factorsStart: usize;
export let factorsEnd: usize;

// Two stacks of Schur complements grow towards each other, with the current front between them.
export let stacksStart: usize;
export let stacksEnd: usize;
