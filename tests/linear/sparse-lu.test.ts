import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../solver/linear/analysis/analyse';
import { SingularMatrixError } from '../../solver/linear/linear-solver';
import { LuWorkspace } from '../../solver/linear/lu-workspace';
import { estimateLuBytes, SparseLu } from '../../solver/linear/sparse-lu';
import type { SparseMatrix } from '../../solver/linear/sparse-matrix';
import { flows, powerOfTen, randomMatrices, randoms, runs } from './arbitraries';
import {
  backwardError,
  fromRows,
  mapValues,
  MatrixBuilder,
  multiply,
  randomVector,
  seededRandom,
  shuffled,
} from './matrices';
import { taylorHood, type Problem } from './taylor-hood';

describe.each([
  { precision: 'double', tolerance: 1e-12 },
  { precision: 'single', tolerance: 1e-4 },
] as const)('SparseLu in $precision precision', ({ precision, tolerance }) => {
  function factorised(matrix: SparseMatrix): SparseLu {
    const lu = new SparseLu(matrix, { precision });
    lu.factorise(matrix.values);
    return lu;
  }

  function solved(lu: SparseLu, rhs: Float64Array): Float64Array {
    const solution = new Float64Array(rhs.length);
    lu.solve(rhs, solution);
    return solution;
  }

  /** Solves in other units, and judges the answer in the matrix's own. */
  function errorOf(matrix: SparseMatrix, rowUnit: (row: number) => number = () => 1, columnUnit = rowUnit): number {
    const rhs = multiply(matrix, randomVector(matrix.size, seededRandom(1)));
    const lu = factorised(mapValues(matrix, (value, row, column) => rowUnit(row) * value * columnUnit(column)));
    const solution = solved(
      lu,
      rhs.map((value, row) => value * rowUnit(row)),
    );
    return backwardError(
      matrix,
      rhs,
      solution.map((value, column) => value * columnUnit(column)),
    );
  }

  it('solves the smallest systems', () => {
    expect(solved(factorised(fromRows([])), new Float64Array(0))).toHaveLength(0);
    expect([...solved(factorised(fromRows([[-4]])), Float64Array.of(2))]).toEqual([-0.5]);
    expect([
      ...solved(
        factorised(
          fromRows([
            [0, 2],
            [4, 0],
          ]),
        ),
        Float64Array.of(2, 8),
      ),
    ]).toEqual([2, 1]);
  });

  it('solves on random patterns, with and without a diagonal', () => {
    fc.assert(
      fc.property(randomMatrices, (matrix) => void expect(errorOf(matrix)).toBeLessThan(tolerance)),
      runs(80),
    );
  });

  it('solves dense matrices of every size around its tiles and blocks', () => {
    const random = seededRandom(2);
    for (const size of [2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 63, 64, 65, 130, 301]) {
      const matrix = fromRows(Array.from({ length: size }, () => [...randomVector(size, random)]));
      expect(errorOf(matrix)).toBeLessThan(tolerance);
    }
  });

  it('solves saddle points whatever the units of each field', () => {
    const units = fc.tuple(powerOfTen(-20, 20), powerOfTen(-20, 20));
    fc.assert(
      fc.property(flows, units, units, (flow, rows, columns) => {
        const field = (unknown: number) => (unknown < flow.velocities ? 0 : 1);
        expect(
          errorOf(
            flow,
            (i) => rows[field(i)],
            (j) => columns[field(j)],
          ),
        ).toBeLessThan(tolerance);
      }),
      runs(25),
    );
  });

  it('solves saddle points numbered at random, with a unit for each row and column', () => {
    fc.assert(
      fc.property(flows, randoms, (flow, random) => {
        const order = shuffled(flow.size, random);
        const matrix = new MatrixBuilder(flow.size).addMatrix(flow, (unknown) => order[unknown]).build();
        const [rows, columns] = [0, 1].map(() => randomVector(flow.size, random).map((power) => 1e6 ** power));
        expect(
          errorOf(
            matrix,
            (i) => rows[i],
            (j) => columns[j],
          ),
        ).toBeLessThan(100 * tolerance);
      }),
      runs(30),
    );
  });

  it.each<[string, Problem]>([
    [
      'steel beside air',
      { cells: [16, 8], held: 'left', cellSize: [1e-3, 1e-3], stiffness: (i) => (i < 8 ? 8e10 : 2e-5) },
    ],
    [
      'micrometres in a short step',
      { cells: [12, 8], held: 'left', cellSize: [1e-6, 1e-6], stiffness: () => 1e-3, inertia: 1e10 },
    ],
    [
      'tens of metres in a short step',
      { cells: [12, 8], held: 'left', cellSize: [10, 10], stiffness: () => 1e-3, inertia: 1e10 },
    ],
    ['a mesh large enough to dissect', { cells: [30, 30], held: 'left', inertia: 1, convection: 3 }],
  ])('solves %s', (_, problem) => {
    const matrix = taylorHood(problem);
    const rhs = randomVector(matrix.size, seededRandom(3));
    expect(backwardError(matrix, rhs, solved(factorised(matrix), rhs))).toBeLessThan(tolerance);
  });

  it('bends an incompressible steel beam a thousand times as long as it is thick', () => {
    const [length, thickness, shearModulus] = [1, 1e-3, 8e10];
    const beam = taylorHood({
      cells: [500, 2],
      cellSize: [length / 500, thickness / 2],
      held: 'left',
      stiffness: () => shearModulus,
    });
    const tip = beam.velocities - 1;
    const load = new Float64Array(beam.size);
    load[tip] = 1;
    const deflection = length ** 3 / (shearModulus * thickness ** 3);
    expect(solved(factorised(beam), load)[tip] / deflection).toBeCloseTo(1, 1);
  });

  it('solves separate bodies, one closed and held by a constraint on all its pressures', () => {
    const closed = taylorHood({ cells: [20, 20], held: 'all' });
    const open = taylorHood({ cells: [5, 3], held: 'left' });
    const constraint = closed.size + open.size;
    const builder = new MatrixBuilder(constraint + 1).addMatrix(closed).addMatrix(open, (i) => closed.size + i);
    for (let pressure = closed.velocities; pressure < closed.size; pressure++) {
      builder.add(constraint, pressure, 1);
      builder.add(pressure, constraint, 1);
    }
    const matrix = builder.build();
    expect(errorOf(matrix)).toBeLessThan(tolerance);
    expect(factorised(matrix).factorisationCost).toBeLessThan(1.5 * new SparseLu(closed).factorisationCost);
  });

  it('gives the same bits whatever it factorised before, and may solve in place', () => {
    fc.assert(
      fc.property(fc.oneof(randomMatrices, flows), randoms, (matrix, random) => {
        const rhs = randomVector(matrix.size, random);
        const used = factorised(mapValues(matrix, (value) => value * (1 + random() / 10)));
        expect(() => used.factorise(matrix.values.map(() => NaN))).toThrow(SingularMatrixError);
        used.factorise(matrix.values);
        solved(
          used,
          rhs.map(() => NaN),
        );
        const inPlace = rhs.slice();
        used.solve(inPlace, inPlace);
        expect(inPlace).toEqual(solved(factorised(matrix), rhs));
      }),
      runs(25),
    );
  });

  it('reaches full accuracy under refinement, with a right-hand side of any size', () => {
    fc.assert(
      fc.property(flows, powerOfTen(-100, 100), randoms, (matrix, magnitude, random) => {
        const lu = factorised(matrix);
        const rhs = randomVector(matrix.size, random).map((value) => value * magnitude);
        let solution = new Float64Array(matrix.size);
        for (let step = 0; step < 8; step++) {
          const correction = solved(
            lu,
            multiply(matrix, solution).map((value, row) => rhs[row] - value),
          );
          solution = solution.map((value, i) => value + correction[i]);
        }
        expect(backwardError(matrix, rhs, solution)).toBeLessThan(1e-15);
      }),
      runs(15),
    );
  });

  it('stays accurate, or refuses, when pivots that each look sound add up to great growth', () => {
    const doubling = (size: number) =>
      fromRows(
        Array.from({ length: size }, (_, i) =>
          Array.from({ length: size }, (_, j) => (i === j || j === size - 1 ? 1 : j < i ? -0.97 : 0)),
        ),
      );
    expect(errorOf(doubling(25))).toBeLessThan(1e-8);
    expect(() => factorised(doubling(60))).toThrow(SingularMatrixError);
  });
});

describe('SparseLu', () => {
  it('keeps the factors of a square mesh sparse, and within the estimate', () => {
    const matrix = taylorHood({ cells: [40, 40], held: 'left' });
    const plan = analyse(matrix);
    // Its band would hold 700 numbers for each unknown.
    expect(plan.factorNumbers / matrix.size).toBeLessThan(180);
    const reserved = new LuWorkspace(matrix, plan, 'double').arrays.values.buffer.byteLength;
    expect(reserved / estimateLuBytes(matrix.size, 2)).toBeGreaterThan(1);
    expect(reserved / estimateLuBytes(matrix.size, 2)).toBeLessThan(1.3);
  });

  it('refuses a malformed pattern and arrays of the wrong length', () => {
    const matrix = fromRows([
      [1, 2],
      [3, 4],
    ]);
    expect(() => new SparseLu({ ...matrix, columns: Int32Array.of(0, 1, 1, 0) })).toThrow('row 1');
    expect(() => new SparseLu({ ...matrix, columns: Int32Array.of(0, 2, 0, 1) })).toThrow('row 0');
    expect(() => new SparseLu({ ...matrix, size: 3 })).toThrow('size 3');
    const lu = new SparseLu(matrix);
    expect(() => lu.factorise(new Float64Array(3))).toThrow('4 entries');
    lu.factorise(matrix.values);
    expect(() => lu.solve(new Float64Array(1), new Float64Array(2))).toThrow('2 entries');
  });
});
