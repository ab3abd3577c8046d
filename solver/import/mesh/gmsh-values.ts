import { excerpt } from './refusals';
import type { Scanner } from './scanner';

/** The three kinds of number in a Gmsh file, read alike from text and binary. */
export interface GmshValues {
  version: string;
  binary: boolean;
  int(): number;
  /** C's `size_t`. */
  size(): number;
  real(): number;
}

export const saveAsSupported = 'In Gmsh, use File > Export and choose "Version 4 ASCII", or pass -format msh41.';

function binaryValues(scanner: Scanner, version: string, sizeBytes: number): GmshValues {
  const { bytes } = scanner;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const take = (length: number): number => {
    if (scanner.at + length > bytes.length) scanner.cutShort();
    return (scanner.at += length) - length;
  };
  const one = take(4);
  const little = view.getInt32(one, true) === 1;
  if (view.getInt32(one, little) !== 1) {
    scanner.fail('The header says that the file is binary, but its mark of byte order is damaged.', saveAsSupported);
  }
  const unsigned = (at: number): number => view.getUint32(at, little);
  const wide = (at: number): number => unsigned(at + (little ? 0 : 4)) + 2 ** 32 * unsigned(at + (little ? 4 : 0));
  return {
    version,
    binary: true,
    int: () => view.getInt32(take(4), little),
    size: () => (sizeBytes === 4 ? unsigned(take(4)) : wide(take(8))),
    real: () => view.getFloat64(take(8), little),
  };
}

/** Reads the body of `$MeshFormat`. */
export function readGmshHeader(scanner: Scanner): GmshValues {
  const version = scanner.word();
  if (scanner.peek() < 0) scanner.cutShort();
  if (version !== '2.2' && version !== '4.1') {
    scanner.fail(
      `The file is in version ${excerpt(version)} of Gmsh's format; Couplet reads 2.2 and 4.1.`,
      saveAsSupported,
    );
  }
  const [fileType, dataSize] = [scanner.integer(), scanner.integer()];
  if (fileType === 0) {
    const integer = (): number => scanner.integer();
    return { version, binary: false, int: integer, size: integer, real: () => scanner.number() };
  }
  if (fileType !== 1 || !(dataSize === 8 || (dataSize === 4 && version === '4.1'))) {
    scanner.fail(`The header's file type ${fileType} and data size ${dataSize} are not Gmsh's.`, saveAsSupported);
  }
  scanner.restOfLine();
  scanner.hasLines = false;
  return binaryValues(scanner, version, dataSize);
}
