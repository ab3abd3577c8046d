import { excerpt, refuse } from './refusals';
import { findText, Scanner } from './scanner';
import { base64Bytes, inflateBlocks, rawBytes, type Fail, type Take } from './vtu-bytes';
import { childrenCalled, type XmlElement } from './xml';

type NumberType = [bytes: number, read: (view: DataView, at: number, little: boolean) => number];

const wide =
  (signed: boolean): NumberType[1] =>
  (view, at, little) => {
    const high = little ? at + 4 : at;
    return (
      view.getUint32(little ? at : at + 4, little) +
      2 ** 32 * (signed ? view.getInt32(high, little) : view.getUint32(high, little))
    );
  };

const numberTypes = new Map<string | undefined, NumberType>([
  ['Int8', [1, (view, at) => view.getInt8(at)]],
  ['UInt8', [1, (view, at) => view.getUint8(at)]],
  ['Int16', [2, (view, at, little) => view.getInt16(at, little)]],
  ['UInt16', [2, (view, at, little) => view.getUint16(at, little)]],
  ['Int32', [4, (view, at, little) => view.getInt32(at, little)]],
  ['UInt32', [4, (view, at, little) => view.getUint32(at, little)]],
  ['Int64', [8, wide(true)]],
  ['UInt64', [8, wide(false)]],
  ['Float32', [4, (view, at, little) => view.getFloat32(at, little)]],
  ['Float64', [8, (view, at, little) => view.getFloat64(at, little)]],
]);

export const holdsNumbers = (array: XmlElement): boolean => numberTypes.has(array.attributes.get('type'));

/** Reads a VTK file's `DataArray` elements, however they are stored. */
export class VtuArrays {
  /** The ways of storing that have been met, for people. */
  readonly encodings = new Set<string>();
  private readonly little: boolean;
  private readonly compressor: string;
  private readonly sizeType: NumberType;
  private readonly appended?: { encoding: string; data: Uint8Array };

  constructor(
    private readonly bytes: Uint8Array,
    root: XmlElement,
  ) {
    const order = root.attributes.get('byte_order') ?? 'LittleEndian';
    if (order !== 'LittleEndian' && order !== 'BigEndian')
      refuse(`The byte order ${excerpt(order)} is not one of VTK's.`);
    this.little = order === 'LittleEndian';
    this.compressor = root.attributes.get('compressor') ?? '';
    const header = root.attributes.get('header_type') ?? 'UInt32';
    const sizeType = /^U?Int(32|64)$/.test(header) ? numberTypes.get(`UInt${header.slice(-2)}`) : undefined;
    this.sizeType = sizeType ?? refuse(`The header type ${excerpt(header)} is not one of VTK's.`);

    const [appended] = childrenCalled(root, 'AppendedData');
    if (!appended) return;
    if (findText(bytes, '</VTKFile>', Math.max(appended.start, bytes.length - 4096)) < 0) {
      refuse('The file is cut short: it ends in the middle of its appended data.');
    }
    const data = bytes.subarray(findText(bytes, '_', appended.start) + 1);
    this.appended = { encoding: appended.attributes.get('encoding') === 'base64' ? 'base64' : 'raw', data };
  }

  /** The array's values, of which there must be `count`. */
  read(array: XmlElement, count: number): Float64Array {
    const title = `the array ${excerpt(array.attributes.get('Name') ?? 'Points')}`;
    const fail: Fail = (fault) => new Scanner(this.bytes, array.start).fail(`The file is damaged: ${title} ${fault}.`);
    const type = numberTypes.get(array.attributes.get('type')) ?? fail('has no known type of number');
    if (count === 0) return new Float64Array(0);
    const [start, end] = array.texts.find(([from, to]) => new Scanner(this.bytes, from, to).peek() >= 0) ?? [0, 0];
    const format = array.attributes.get('format') ?? 'ascii';
    if (format === 'ascii') {
      this.encodings.add('text');
      const scanner = new Scanner(this.bytes, start, end);
      scanner.section = title;
      const miscounted = (): never => fail(`does not hold the ${count} numbers that are declared`);
      if (count > end - start) miscounted();
      const values = new Float64Array(count).map(() => (scanner.peek() < 0 ? miscounted() : scanner.number()));
      return scanner.peek() < 0 ? values : miscounted();
    }
    if (format === 'binary') {
      this.encodings.add('base64');
      return this.unpack(base64Bytes(this.bytes.subarray(start, end), fail), type, count, fail);
    }
    const offset = array.attributes.get('offset') ?? '';
    if (format !== 'appended' || !this.appended || !/^\d+$/.test(offset)) return fail('does not say where its data is');
    const { encoding, data } = this.appended;
    this.encodings.add(`appended ${encoding}`);
    const open = encoding === 'raw' ? rawBytes : base64Bytes;
    return this.unpack(open(data.subarray(Number(offset)), fail), type, count, fail);
  }

  private unpack(take: Take, type: NumberType, count: number, fail: Fail): Float64Array {
    const readSizes = (sizes: number): Float64Array => this.numbers(take(sizes * this.sizeType[0]), this.sizeType);
    const expected = count * type[0];
    if (this.compressor === '') {
      const [size] = readSizes(1);
      if (size !== expected) fail(`holds ${size} bytes where ${expected} are needed`);
      return this.numbers(take(size), type);
    }
    if (this.compressor !== 'vtkZLibDataCompressor') {
      refuse(`The file is compressed by ${excerpt(this.compressor)}.`, 'Save it with ZLib compression, or with none.');
    }
    this.encodings.add('zlib');
    return this.numbers(inflateBlocks(take, readSizes, expected, fail), type);
  }

  private numbers(bytes: Uint8Array, [size, read]: NumberType): Float64Array {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const values = new Float64Array(bytes.length / size);
    for (let at = 0; at < values.length; at++) values[at] = read(view, at * size, this.little);
    return values;
  }
}
