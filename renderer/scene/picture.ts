import type { Frame } from '../../solver/mesh/frame';
import { colourRange, fields, type FieldName } from './fields';
import { subdivideCells, type Geometry } from './subdivide';
import { cellsWhere, type Surface } from './surface';

type Phase = 'fluid' | 'solid';

/** A surface, filled: each phase is either plain or coloured by a field. */
export interface Picture {
  surface: Surface;
  plain: Partial<Record<Phase, Geometry>>;
  coloured?: { field: FieldName; geometry: Geometry; range: [number, number] };
}

const cellsOf = (surface: Surface, phase: Phase) =>
  cellsWhere(surface, (cell) => surface.cellIsSolid[cell] === Number(phase === 'solid'));

function plainPhases(surface: Surface, phases: Phase[]): Picture['plain'] {
  const present = phases
    .map((phase) => [phase, cellsOf(surface, phase)] as const)
    .filter(([, cells]) => cells.length > 0);
  return Object.fromEntries(present.map(([phase, cells]) => [phase, subdivideCells(surface, cells)]));
}

export function meshPicture(surface: Surface): Picture {
  return { surface, plain: plainPhases(surface, ['fluid', 'solid']) };
}

/** Colours the phase to which the field belongs or, if there is none of it, the other. */
export function fieldPicture(frame: Frame, field: FieldName): Picture {
  const isOnSolid = fields[field].phase === 'solid' ? frame.cellIsSolid.includes(1) : !frame.cellIsSolid.includes(0);
  const values = frame.fields.find(({ name }) => name === field);
  const geometry = subdivideCells(frame, cellsOf(frame, isOnSolid ? 'solid' : 'fluid'), values);
  return {
    surface: frame,
    plain: plainPhases(frame, [isOnSolid ? 'fluid' : 'solid']),
    coloured: geometry.scalars && { field, geometry, range: colourRange(geometry.scalars) },
  };
}
