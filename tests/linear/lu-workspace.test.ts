import { describe, expect, it } from 'vitest';
import { analyse } from '../../solver/linear/analysis/analyse';
import type { Needs } from '../../solver/linear/analysis/plan';
import { LuWorkspace } from '../../solver/linear/lu-workspace';
import { randomMatrix, seededRandom } from './matrices';

describe('LuWorkspace', () => {
  // With no diagonal, most pivots are delayed.
  const matrix = randomMatrix(600, 2, true, seededRandom(1));
  const plan = analyse(matrix);

  function solveWith(needs: Partial<Needs>): Float64Array {
    const workspace = new LuWorkspace(matrix, { ...plan, ...needs }, 'double');
    workspace.arrays.values.set(matrix.values);
    workspace.kernels.guessScales();
    workspace.kernels.balanceScales();
    expect(workspace.factorise('double', 0.1)).toBe(true);
    workspace.arrays.vector.fill(1);
    workspace.kernels.solve();
    return workspace.arrays.vector.slice();
  }

  it('lays its arrays out clear of what the kernels keep', () => {
    const { kernels, arrays } = new LuWorkspace(matrix, plan, 'double');
    expect(kernels.heapStart.value).toBeLessThanOrEqual(arrays.values.byteOffset);
  });

  it('grows when the plan falls short, to the same result', () => {
    expect(solveWith({ factorNumbers: 0, factorIds: 0, stackNumbers: 0 })).toEqual(solveWith({}));
  });

  it('gives the same result at addresses beyond 2 GB', () => {
    expect(solveWith({ factorNumbers: 3e8 })).toEqual(solveWith({}));
    expect(solveWith({ stackNumbers: 3e8 })).toEqual(solveWith({}));
  });

  it('says plainly when the factors cannot fit', () => {
    expect(() => solveWith({ factorNumbers: 6e8 })).toThrow(
      expect.objectContaining({ name: 'RangeError', message: expect.stringContaining('4 GB') }),
    );
  });
});
