import { InputError } from '../case/problem';
import { readTable } from '../case/table/read-table';
import { isAirfoil, readAirfoil } from './airfoil';
import { isDxf, readDxf } from './dxf/read-dxf';
import type { Imported } from './imported';
import { isMeshFile, readMeshFile } from './mesh/read-mesh-file';
import { summariseMesh } from './mesh/summary';

export { largestFileBytes } from './limits';

/** The start of a file as plain letters, whether it is UTF-8 or UTF-16. */
function openingOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, 8192).filter((byte) => byte > 0 && byte < 0x80));
}

export function isCase(bytes: Uint8Array): boolean {
  return /^\s*(\{|\/\*|\/\/[^]*?\n\s*\{)/.test(openingOf(bytes));
}

function refuseOtherFormats(bytes: Uint8Array): void {
  const opening = openingOf(bytes);
  const triangles = bytes.length >= 84 ? new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true) : -1;
  const section = 'Export a section of it as DXF, or a mesh from Gmsh.';
  const refusals: [matches: boolean, cause: string, remedy: string][] = [
    [
      /^\s*solid\b[^]*facet normal/i.test(opening) || bytes.length === 84 + 50 * triangles,
      'This is an STL surface, and this version has no 3D geometry.',
      section,
    ],
    [/^\s*ISO-10303-21/.test(opening), 'This is a STEP model, and this version has no 3D geometry.', section],
    [isCase(bytes), 'This is a case, not something to import into one.', 'Open it instead.'],
  ];
  for (const [matches, cause, remedy] of refusals) if (matches) throw new InputError({ path: '', cause, remedy });
}

/** Reads a mesh, drawing, airfoil or table, which it tells apart by their content. */
export function inspectFile(bytes: Uint8Array): Imported {
  if (isMeshFile(bytes)) return summariseMesh(readMeshFile(bytes));
  if (isDxf(bytes)) return readDxf(bytes);
  refuseOtherFormats(bytes);
  return isAirfoil(bytes) ? readAirfoil(bytes) : readTable(bytes);
}
