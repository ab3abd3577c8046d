export const pageBytes = 65536;
/** What one WebAssembly memory can address. */
export const memoryLimit = 2 ** 32 - pageBytes;

export function tooLargeError(unknowns: number): RangeError {
  return new RangeError(
    `There is not enough memory to factorise ${unknowns} unknowns: the solver can use 4 GB at most. Use a coarser mesh.`,
  );
}

/** The memory that a double-precision SparseLu needs for a Taylor-Hood system on a mesh of a compact domain. */
export function estimateLuBytes(unknowns: number, dimension: number): number {
  return unknowns * (dimension === 2 ? 700 + 100 * Math.log2(unknowns + 1) : 2000 + 400 * Math.cbrt(unknowns));
}
