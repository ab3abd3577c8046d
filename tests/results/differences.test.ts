import { describe, expect, it } from 'vitest';
import type { CaseDocument } from '../../solver/case/schema';
import { differences } from '../../solver/results/differences';

const rubber = { law: 'neo-hookean', density: 1000, youngsModulus: '1.4 MPa', poissonRatio: 0.4 } as const;
const disc = (name: string) => ({ name, type: 'circle' as const, center: [0, 0], radius: 1, fill: 'rubber' });
const document: CaseDocument = {
  version: 1,
  dimension: 2,
  materials: { rubber },
  shapes: [disc('a'), disc('b')],
  time: 'steady',
};
const after = (change: Partial<CaseDocument>) =>
  differences({ document }, { document: { ...document, ...change } }).map((row) => Object.values(row));

describe('the differences between two runs', () => {
  it('leave out labels', () => {
    expect(after({ name: 'Other', display: { lengthUnit: 'mm' } })).toEqual([]);
  });

  it('are named in words, with units', () => {
    expect(
      after({
        materials: { rubber: { ...rubber, youngsModulus: 2e6 } },
        time: { end: 2, step: '1 ms' },
        mesh: { size: 0.1 },
      }),
    ).toEqual([
      ["Material rubber: Young's modulus", '1.4 MPa', '2000000 Pa'],
      ['Time', 'steady', 'end 2 s; step 1 ms'],
      ['Mesh: size', 'not set', '0.1 m'],
    ]);
  });

  it('match shapes by name, and notice their order', () => {
    expect(after({ shapes: [disc('c'), disc('a'), disc('b')] }).map(([input]) => input)).toEqual(['Shape c']);
    expect(after({ shapes: [disc('b'), disc('a')] })).toEqual([['Order of shapes', '(a, b)', '(b, a)']]);
  });

  it('include a table whose file changed', () => {
    const [first, second] = [1, 2].map((byte) => ({
      document,
      tableFiles: [{ path: 'inflow.csv', bytes: Uint8Array.of(byte) }],
    }));
    expect(differences(first, second).map(({ input }) => input)).toEqual(['File inflow.csv']);
  });
});
