import { parseCase, type LoadedCase } from '../../solver/case/load';

const blank = {
  version: 1,
  dimension: 2,
  parameters: { H: '5 cm' },
  materials: {
    water: { law: 'newtonian', density: 1000, viscosity: 0.001 },
    rubber: { law: 'neo-hookean', density: 1000, youngsModulus: 1e6, poissonRatio: 0.4 },
  },
  time: { end: 2, step: 0.01 },
  display: { lengthUnit: 'mm' },
};

export const caseWith = (shapes: object[], rest: object = {}): LoadedCase =>
  parseCase(JSON.stringify({ ...blank, shapes, ...rest }));
