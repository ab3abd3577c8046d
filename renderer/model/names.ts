import type { Condition, Monitor } from '../../solver/case/model';

export const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1).replaceAll('-', ' ');

/** Engineers' words for the choices in a case. Any other is shown as it is spelt. */
const choiceNames = new Map<string | number, string>([
  [2, '2D, plane strain'],
  [3, '3D'],
  ['newtonian', 'Newtonian fluid'],
  ['linear-elastic', 'Small motion (linear elastic)'],
  ['saint-venant-kirchhoff', 'Large bending (St Venant–Kirchhoff)'],
  ['neo-hookean', 'Large stretch (neo-Hookean)'],
  ['mooney-rivlin', 'Rubber (Mooney–Rivlin)'],
  ['monolithic', 'Solved together (monolithic)'],
  ['generalised-alpha', 'Accurate (generalised-α)'],
  ['backward-euler', 'Damped (backward Euler)'],
  ['traction', 'Load'],
]);

export const choiceName = (choice: string | number): string => choiceNames.get(choice) ?? capitalised(String(choice));

export const conditionNotes: Record<Condition['type'], string> = {
  wall: 'No slip for a fluid; clamped for a solid.',
  slip: 'Nothing crosses the edge, and nothing drags along it.',
  symmetry: 'The problem is mirrored across the edge.',
  periodic: 'What leaves by one edge of a pair enters by the other.',
  velocity: 'The velocity is prescribed.',
  displacement: 'The displacement is prescribed.',
  traction: 'A force on each unit of area, which keeps its direction.',
  pressure: 'The pressure is prescribed, positive in compression.',
  'flow-rate': 'A developed profile, positive inward.',
};

export const monitorNotes: Record<Monitor['type'], string> = {
  point: 'In a solid, the point follows the material.',
  force: 'The force of the fluid on these boundaries.',
  'flow-rate': 'The flow through these boundaries.',
  body: 'Position, velocity and spin, anticlockwise.',
  volume: 'The present volume.',
  energy: 'Kinetic and elastic energy.',
};

export const monitorSubject = (monitor: Monitor): string =>
  monitor.type === 'point' ? monitor.field : monitor.type.replace('-', ' ');
