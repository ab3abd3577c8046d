import { bordersOf } from '../../renderer/model/boundaries';
import type { Setting } from '../../renderer/model/conditions';
import { parseCase, type CaseDocument, type LoadedCase } from '../../solver/case/load';

const flap: CaseDocument = {
  version: 1,
  dimension: 2,
  parameters: { U: '0.2 m/s', H: '20 mm', e: '2 mm', gap: 'H - 1e-2 - e' },
  tables: {
    pulse: {
      points: [
        [0, 0],
        [1, 1],
      ],
    },
  },
  materials: {
    oil: { law: 'newtonian', density: 900, viscosity: 0.1 },
    rubber: { law: 'neo-hookean', density: 1000, youngsModulus: '3 MPa', poissonRatio: 0.25 },
  },
  shapes: [
    { name: 'channel', type: 'rectangle', origin: [0, 0], size: [0.1, 'H'], fill: 'oil' },
    { name: 'flap', type: 'rectangle', origin: [0.03, 0], size: ['e', 0.01], fill: 'rubber' },
    {
      name: 'wedge',
      type: 'polygon',
      points: [
        [0.06, 0.005],
        [0.07, 0.005],
        [0.07, 0.01],
        [0.06, 0.01],
      ],
      fill: 'hole',
    },
  ],
  conditions: [
    { on: ['channel.left'], type: 'velocity', value: ['U*pulse(t)', 0] },
    { on: ['flap.bottom', 'wedge.edge2'], type: 'wall' },
    { on: ['channel.top', 'channel.bottom'], type: 'periodic' },
  ],
  mesh: { refine: [{ on: ['flap'], in: ['flap'], size: 'e/2' }], layers: [{ on: ['wedge.edge3'] }] },
  time: { end: 1, step: 0.01 },
  monitors: [
    { name: 'drag', type: 'force', on: ['flap'] },
    { name: 'motion', type: 'body', of: 'flap' },
  ],
};

/** A flap in a channel after `edit`, which must leave it valid, and what the edit returned. */
export function edited<Result>(
  edit: (draft: CaseDocument, setting: Setting) => Result,
): LoadedCase & { result: Result } {
  const { document, model } = parseCase(JSON.stringify(flap));
  const draft = structuredClone(document);
  const result = edit(draft, { document, model, borders: bordersOf(model, null) });
  return { ...parseCase(JSON.stringify(draft)), result };
}
