import { hexahedron, line, point, pyramid, quad, tetrahedron, triangle, wedge } from './elements';
import type { ElementShape, ElementType } from './elements';

const flat: Record<number, ElementShape | undefined> = { 3: triangle, 4: quad, 6: triangle, 8: quad, 9: quad };
const solid: Record<number, ElementShape | undefined> = {
  4: tetrahedron,
  5: pyramid,
  6: wedge,
  8: hexahedron,
  10: tetrahedron,
  15: wedge,
  20: hexahedron,
  27: hexahedron,
};

/** The shape that an element's name stands for, such as `CPE8RH`. Most names hold their number of nodes. */
export function abaqusType(name: string): ElementType | undefined {
  if (/^(MASS|ROTARYI|SPRING1|DASHPOT1|HEATCAP|DCOUP[23]D)$/.test(name)) return [point, 1];
  if (/^(B[23][13]|(T[23]D|R2D|RB[23]D|DC1D|CONN[23]D|RAX)2|SPRING[2A]|DASHPOT[2A])[A-Z]*$/.test(name))
    return [line, 2];
  if (/^(B[23]2|T[23]D3|DC1D3)[A-Z]*$/.test(name)) return [line, 3];
  if (name === 'STRI65') return [triangle, 6];
  const [, flatCount] =
    /^(?:CPS|CPEG?|CG?AX|[DA]C(?:2D|AX)|(?:SF)?M3D|R3D|STRI|D?S)(\d)(?:[A-Z]+5?)?$/.exec(name) ?? [];
  const [, solidCount] = /^(?:[DAEF]?C|F)3D(\d+)[A-UW-Z]*$/.exec(name) ?? [];
  const count = Number(flatCount ?? solidCount);
  const shape = (flatCount ? flat : solid)[count];
  return shape && [shape, count];
}
