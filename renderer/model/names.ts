import type { Condition, Material, Monitor } from '../../solver/case/model';

export const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1).replaceAll('-', ' ');

export const lawNames: Record<Material['law'], string> = {
  newtonian: 'Newtonian',
  'linear-elastic': 'Linear elastic',
  'saint-venant-kirchhoff': 'St Venant–Kirchhoff',
  'neo-hookean': 'Neo-Hookean',
  'mooney-rivlin': 'Mooney–Rivlin',
};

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
