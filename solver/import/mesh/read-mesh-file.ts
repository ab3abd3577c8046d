import { decodeText } from '../../case/decode';
import { readAbaqus } from './abaqus';
import { readGmsh } from './gmsh';
import { saveAsSupported } from './gmsh-values';
import { interpret } from './interpret';
import { readMedit } from './medit';
import type { Listing, MeshFile } from './mesh-file';
import { checkLimit, refuse } from './refusals';
import { readVtu } from './vtu';

export type { MeshFile };

const headLength = 65_536;
const supported = 'Gmsh .msh, VTK .vtu, Abaqus .inp or Medit .mesh';

const unsupported =
  (what: string, remedy = `Export it as ${supported}.`) =>
  (): never =>
    refuse(`The file is ${what}, which Couplet does not read.`, remedy);

/** Each format, by a mark near the start of the file. */
const formats: [RegExp, (bytes: Uint8Array) => Listing][] = [
  [/^[ \t]*\$MeshFormat\s/m, readGmsh],
  [/<VTKFile[\s>]/, readVtu],
  [/^[ \t]*MeshVersionFormatted\s/im, readMedit],
  [/^[ \t]*\*(heading|preprint|part|node|element|include)[ \t]*(,|$)/im, readAbaqus],
  [/^\s*\$NOD\s/, unsupported("in version 1 of Gmsh's format", saveAsSupported)],
  [/^# vtk DataFile/, unsupported('in the legacy VTK format', 'Open it in ParaView and save it as .vtu.')],
  [/^MFEM (NC |NURBS )?mesh/, unsupported('an MFEM mesh')],
];

function wideEncoding([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : undefined;
}

/** It starts with the 32-bit integer 1 and then its version, in either byte order. */
const isBinaryMedit = (bytes: Uint8Array): boolean =>
  /^(1,0,0,0,[1-4],0,0,0|0,0,0,1,0,0,0,[1-4])$/.test(bytes.subarray(0, 8).join());

function readerFor(bytes: Uint8Array): ((bytes: Uint8Array) => Listing) | undefined {
  if (isBinaryMedit(bytes)) return unsupported('a binary Medit mesh', 'Save it as text, with the extension .mesh.');
  const head = new TextDecoder(wideEncoding(bytes)).decode(bytes.subarray(0, headLength));
  return formats.find(([mark]) => mark.test(head))?.[1];
}

/** UTF-8 with no byte-order mark. Binary data passes unchanged. */
function narrowed(bytes: Uint8Array): Uint8Array {
  if (wideEncoding(bytes)) return new TextEncoder().encode(decodeText(bytes));
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** Also true of a few mesh formats that `readMeshFile` refuses by name. */
export function isMeshFile(bytes: Uint8Array): boolean {
  return readerFor(bytes) !== undefined;
}

export function readMeshFile(bytes: Uint8Array): MeshFile {
  checkLimit(bytes.length, 'bytes');
  if (bytes.length === 0) refuse('The file is empty.');
  const read =
    readerFor(bytes) ?? refuse('The file is not a mesh in a format that Couplet knows.', `Use ${supported}.`);
  return interpret(read(narrowed(bytes)));
}
