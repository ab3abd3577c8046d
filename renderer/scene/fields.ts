import { roundStep } from '../quantities';

export const fields = {
  velocity: { label: 'Velocity', legend: 'Speed', unit: 'm/s', phase: 'fluid' },
  pressure: { label: 'Pressure', legend: 'Pressure', unit: 'Pa', phase: 'fluid' },
  displacement: { label: 'Displacement', legend: 'Displacement', unit: 'm', phase: 'solid' },
} as const;

export type FieldName = keyof typeof fields;

/** Round numbers that enclose the values, so that the colours do not flicker from frame to frame. */
export function colourRange(values: Float32Array): [number, number] {
  let least = Infinity;
  let most = -Infinity;
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  const size = Math.max(Math.abs(least), Math.abs(most));
  if (size === 0 || !Number.isFinite(size)) return [0, 1];
  // A field that is uniform but for round-off is drawn as uniform.
  const step = roundStep(Math.max(most - least, 1e-3 * size) / 25);
  const low = Math.floor(least / step + 1e-3);
  return [low * step, Math.max(Math.ceil(most / step - 1e-3), low + 1) * step];
}
