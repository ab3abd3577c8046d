export const pageBytes = 65536;
/** What one WebAssembly memory can address. */
export const memoryLimit = 2 ** 32 - pageBytes;

export function tooLargeError(unknowns: number): RangeError {
  return new RangeError(
    `There is not enough memory to factorise ${unknowns} unknowns: the solver can use 4 GB at most. Use a coarser mesh.`,
  );
}

/**
 * The memory that a double-precision SparseLu uses for a Taylor-Hood system. Fitted to meshes of a square and a cube,
 * which are the worst shapes: a long or thin domain needs less.
 */
export function estimateLuBytes(unknowns: number, dimension: number): number {
  const perUnknown = dimension === 2 ? 320 + 140 * Math.log2(unknowns + 1) : 510 * Math.cbrt(unknowns);
  return Math.ceil(4 * pageBytes + unknowns * perUnknown);
}
