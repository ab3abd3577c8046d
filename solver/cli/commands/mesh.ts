import { extname } from 'node:path';
import { parseCase } from '../../case/load';
import { InputError } from '../../case/problem';
import { writeFileAtomically } from '../../io/atomic-file';
import { explainFileError, isDiskFull, isFileError } from '../../io/file-errors';
import { countMesh, meshFrame } from '../../io/mesh-export';
import { encodeVtu } from '../../io/vtu';
import type { Mesh } from '../../mesh/mesh';
import { meshQuality } from '../../mesh/quality';
import { formatCount } from '../../run/format';
import { meshCase, withLineNumbers } from '../../run/prepare';
import { readCase } from '../case-source';
import { exitCode, type ExitCode } from '../exit-code';
import { tableLines } from '../table';
import { print, tell } from '../terminal';

function describeMesh(mesh: Mesh): string[] {
  const { nodes, cells, regions, boundaries } = countMesh(mesh);
  const table = (heading: string[], counts: Record<string, number>): string[] =>
    tableLines([heading, ...Object.entries(counts).map(([name, count]) => [name, formatCount(count)])], 'lr');
  const { smallestAngle } = meshQuality(mesh);
  return [
    `${formatCount(cells)} cells, ${formatCount(nodes)} nodes, smallest angle ${smallestAngle.toFixed(1)} degrees`,
    '',
    ...table(['Region', 'Cells'], regions),
    '',
    ...table(['Boundary', 'Faces'], boundaries),
  ];
}

function save(path: string, bytes: Uint8Array): void {
  try {
    writeFileAtomically(path, bytes);
  } catch (error) {
    throw isFileError(error) && !isDiskFull(error) ? new InputError({ path, ...explainFileError(error) }) : error;
  }
  tell(`The mesh is in ${path}`);
}

export function mesh(name: string, options: { json?: boolean; out?: string; set?: string[] }): ExitCode {
  const { json, out, set } = options;
  if (out !== undefined && extname(out).toLowerCase() !== '.vtu')
    throw new InputError({ path: '--out', cause: 'A mesh is written as VTK.', remedy: 'End the name with .vtu.' });
  const { text } = readCase(name);
  const { model } = parseCase(text, set);
  const generated = withLineNumbers(text, () => meshCase(model));
  if (out !== undefined) save(out, encodeVtu(meshFrame(generated, model.materials)));
  print(...(json ? [JSON.stringify(countMesh(generated))] : describeMesh(generated)));
  return exitCode.done;
}
