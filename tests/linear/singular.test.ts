import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SingularMatrixError } from '../../solver/linear/linear-solver';
import { SparseLu } from '../../solver/linear/sparse-lu';
import type { SparseMatrix } from '../../solver/linear/sparse-matrix';
import { cellCounts, powerOfTen, randomMatrices, randoms, runs } from './arbitraries';
import { fromRows, mapValues, MatrixBuilder, randomVector, shuffled } from './matrices';
import { taylorHood } from './taylor-hood';

describe.each(['double', 'single'] as const)('SparseLu on singular matrices, in %s precision', (precision) => {
  function factorised(matrix: SparseMatrix): SparseLu {
    const lu = new SparseLu(matrix, { precision });
    lu.factorise(matrix.values);
    return lu;
  }

  it('refuses a floating solid, a solid free to turn and a closed fluid', () => {
    const held = fc.constantFrom('nothing', 'pin', 'all');
    fc.assert(
      fc.property(cellCounts, held, powerOfTen(-6, 1), powerOfTen(-5, 11), (cells, held, size, modulus) => {
        const matrix = taylorHood({ cells, held, cellSize: [size, 0.7 * size], stiffness: () => modulus });
        expect(() => factorised(matrix)).toThrow(SingularMatrixError);
      }),
      runs(30),
    );
    const longAndPinned = taylorHood({ cells: [400, 2], held: 'pin', cellSize: [0.3, 0.7] });
    expect(() => factorised(longAndPinned)).toThrow(SingularMatrixError);
  });

  it('refuses a matrix in which one row is a combination of two others', () => {
    fc.assert(
      fc.property(
        randomMatrices.filter(({ size }) => size > 2),
        randoms,
        (matrix, random) => {
          const [dependent, ...sources] = shuffled(matrix.size, random).slice(0, 3);
          const builder = new MatrixBuilder(matrix.size).addMatrix(
            mapValues(matrix, (value, row) => (row === dependent ? 0 : value)),
          );
          for (const source of sources) {
            const factor = 0.5 + random();
            for (let at = matrix.rowStarts[source]; at < matrix.rowStarts[source + 1]; at++) {
              builder.add(dependent, matrix.columns[at], factor * matrix.values[at]);
            }
          }
          expect(() => factorised(builder.build())).toThrow(SingularMatrixError);
        },
      ),
      runs(80),
    );
  });

  it('refuses small dense matrices that lack one rank', () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 12 }), randoms, (size, random) => {
        const [left, right] = [0, 1].map(() => Array.from({ length: size }, () => randomVector(size - 1, random)));
        const matrix = fromRows(left.map((u) => right.map((v) => u.reduce((sum, value, i) => sum + value * v[i], 0))));
        expect(() => factorised(matrix)).toThrow(SingularMatrixError);
      }),
      runs(200),
    );
  });

  it('names an unknown of the body that floats', () => {
    const held = taylorHood({ cells: [4, 4], held: 'left' });
    const floating = taylorHood({ cells: [3, 3], held: 'nothing' });
    const matrix = new MatrixBuilder(held.size + floating.size)
      .addMatrix(held)
      .addMatrix(floating, (i) => held.size + i)
      .build();
    const unknown = expect.toSatisfy((index: number) => index >= held.size);
    expect(() => factorised(matrix)).toThrow(expect.objectContaining({ unknown }));
  });

  it('refuses an empty row or column and any entry that is not finite, and then will not solve', () => {
    const faults = fc.constantFrom('row', 'column', NaN, Infinity, -Infinity);
    fc.assert(
      fc.property(randomMatrices, faults, fc.nat(), (matrix, fault, place) => {
        const lu = factorised(matrix);
        const { values } = mapValues(matrix, (value, row, column) =>
          (fault === 'row' ? row : fault === 'column' ? column : -1) === place % matrix.size ? 0 : value,
        );
        if (typeof fault === 'number') values[place % values.length] = fault;
        expect(() => lu.factorise(values)).toThrow(SingularMatrixError);
        expect(() => lu.solve(new Float64Array(matrix.size), new Float64Array(matrix.size))).toThrow('factorise first');
      }),
      runs(80),
    );
  });
});
