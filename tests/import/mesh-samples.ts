import { zlibSync } from 'fflate';
import { InputError, type Problem } from '../../solver/case/problem';
import { readMeshFile } from '../../solver/import/mesh/read-mesh-file';
import { toSolverMesh } from '../../solver/import/mesh/solver-mesh';
import { summariseMesh } from '../../solver/import/mesh/summary';

type Content = string | Uint8Array;

/** An element is its group's number, its Gmsh type, and its nodes counted from 0. */
export interface Sample {
  points: number[][];
  elements: [group: number, type: number, nodes: number[]][];
  names?: [dimension: number, group: number, name: string][];
}

export const read = (content: Content) => readMeshFile(Buffer.from(content));
export const summary = (content: Content) => summariseMesh(read(content));
export const solverMesh = (content: Content, regions: Record<string, string> = { all: 'water' }, metresPerUnit = 1) =>
  toSolverMesh(read(content), { metresPerUnit, regions: new Map(Object.entries(regions)) });

export function problemOf(work: () => unknown): Problem {
  try {
    work();
  } catch (error) {
    if (error instanceof InputError) return error.problems[0];
    throw error;
  }
  throw new Error('Nothing was refused.');
}

/** A rectangle of quadrilaterals, after the nodes and elements of `before`. */
export function block(group: number, [x, y, width, height]: number[], [across, up]: number[], before?: Sample): Sample {
  const { points, elements } = structuredClone(before) ?? { points: [], elements: [] };
  const first = points.length;
  for (let j = 0; j <= up; j++) {
    for (let i = 0; i <= across; i++) {
      const node = first + j * (across + 1) + i;
      points.push([x + (width * i) / across, y + (height * j) / up]);
      if (i < across && j < up) elements.push([group, 3, [node, node + 1, node + across + 2, node + across + 1]]);
    }
  }
  return { points, elements };
}

/** Two unit squares side by side: two triangles of fluid and a quadrilateral of solid, with an inlet on the left. */
export const pair: Sample = {
  points: [
    [0, 0],
    [1, 0],
    [2, 0],
    [0, 1],
    [1, 1],
    [2, 1],
  ],
  elements: [
    [7, 15, [0]],
    [3, 1, [0, 3]],
    [1, 2, [0, 1, 4]],
    [1, 2, [0, 3, 4]],
    [2, 3, [1, 2, 5, 4]],
  ],
  names: [
    [0, 7, 'inlet'],
    [1, 3, 'inlet'],
    [2, 1, 'fluid'],
    [2, 2, 'soft solid'],
  ],
};

const dimensionOf = (type: number): number =>
  type === 15 ? 0 : [1, 8].includes(type) ? 1 : [4, 5, 6, 7].includes(type) ? 3 : 2;
const xyz = ([x, y, z = 0]: number[]): number[] => [x, y, z];

export function gmsh({ points, elements, names = [] }: Sample, version = '2.2', order?: 'LE' | 'BE'): Buffer {
  const parts: Buffer[] = [];
  const text = (words: string) => parts.push(Buffer.from(words));
  const writer =
    (size: number, write: (buffer: Buffer, value: number, end: 'LE' | 'BE') => void) =>
    (...values: number[]) => {
      for (const value of values) {
        const buffer = Buffer.alloc(size);
        if (order) write(buffer, value, order);
        parts.push(order ? buffer : Buffer.from(`${value} `));
      }
    };
  const int = writer(4, (buffer, value, end) => buffer[`writeInt32${end}`](value));
  const size = writer(8, (buffer, value, end) => buffer[`writeBigUInt64${end}`](BigInt(value)));
  const real = writer(8, (buffer, value, end) => buffer[`writeDouble${end}`](value));
  const section = (name: string, body: () => void) => {
    text(`$${name}\n`);
    body();
    text(`\n$End${name}\n`);
  };
  // Sparse and falling, to show that nothing counts on their order.
  const tag = (node: number): number => 90_000_000 - 1000 * node;

  section('MeshFormat', () => {
    text(`${version} ${order ? 1 : 0} 8\n`);
    if (order) int(1);
  });
  section('Comments', () => text('$Nodes follow'));
  section('PhysicalNames', () =>
    text([names.length, ...names.map(([a, b, name]) => `${a} ${b} "${name}"`)].join('\n')),
  );
  if (version === '2.2') {
    section('Nodes', () => {
      text(`${points.length}\n`);
      points.forEach((point, node) => [int(tag(node)), real(...xyz(point))]);
    });
    section('Elements', () => {
      text(`${elements.length}\n`);
      elements.forEach(([group, type, nodes], at) =>
        int(...(order ? [type, 1, 2, at + 1] : [at + 1, type, 2]), group, 1, ...nodes.map(tag)),
      );
    });
    return Buffer.concat(parts);
  }
  section('Entities', () => {
    size(...[0, 1, 2, 3].map((dimension) => elements.filter(([, type]) => dimensionOf(type) === dimension).length));
    elements.forEach(([group, type], at) => {
      int(at + 1);
      real(...Array<number>(type === 15 ? 3 : 6).fill(0));
      size(1);
      int(group);
      if (type !== 15) size(0);
    });
  });
  section('Nodes', () => {
    size(1, points.length, tag(points.length - 1), tag(0));
    int(2, 1, 1);
    size(points.length, ...points.map((_, node) => tag(node)));
    for (const point of points) real(...xyz(point), 0.25, 0.75);
  });
  section('Elements', () => {
    size(elements.length, elements.length, 1, elements.length);
    elements.forEach(([, type, nodes], at) => [
      int(dimensionOf(type), at + 1, type),
      size(1, at + 1, ...nodes.map(tag)),
    ]);
  });
  return Buffer.concat(parts);
}

export interface VtuStyle {
  format: 'ascii' | 'binary' | 'raw' | 'base64';
  zlib?: boolean;
  wide?: boolean;
  bigEndian?: boolean;
}

/** Each piece has an integer cell array for each of `arrays`, which gives its value from an element's group. */
export function vtu(pieces: Sample[], style: VtuStyle, arrays: Record<string, (group: number) => number> = {}): Buffer {
  const appended: Buffer[] = [];
  const bytesOf = (values: Int32Array | Float64Array | BigUint64Array): Buffer => {
    const bytes = Buffer.from(values.buffer);
    return !style.bigEndian ? bytes : values.BYTES_PER_ELEMENT === 4 ? bytes.swap32() : bytes.swap64();
  };
  const sizes = (list: number[]) => bytesOf(style.wide ? BigUint64Array.from(list, BigInt) : Int32Array.from(list));
  const array = (name: string, values: number[], components = 1): string => {
    const head = `<DataArray type="${components === 3 ? 'Float64' : 'Int32'}" Name="${name}" NumberOfComponents="${components}"`;
    if (style.format === 'ascii') return `${head} format="ascii">${values.join(' ')}</DataArray>`;
    const data = bytesOf(components === 3 ? Float64Array.from(values) : Int32Array.from(values));
    const blocks = Array.from({ length: Math.ceil(data.length / 48) }, (_, at) =>
      zlibSync(data.subarray(48 * at, 48 * at + 48)),
    );
    const stored = style.zlib
      ? [sizes([blocks.length, 48, data.length % 48, ...blocks.map(({ length }) => length)]), Buffer.concat(blocks)]
      : [Buffer.concat([sizes([data.length]), data])];
    const base64 = stored.map((part) => part.toString('base64')).join('');
    if (style.format === 'binary') return `${head} format="binary">\n${base64}\n</DataArray>`;
    const offset = Buffer.concat(appended).length;
    appended.push(...(style.format === 'raw' ? stored : [Buffer.from(base64)]));
    return `${head} format="appended" offset="${offset}"/>`;
  };
  const body = pieces.map(({ points, elements: all }) => {
    const elements = all.filter(([, type]) => type !== 15);
    let end = 0;
    return `<Piece NumberOfPoints="${points.length}" NumberOfCells="${elements.length}">
      <Points>${array('Points', points.flatMap(xyz), 3)}</Points><!-- <Cells> -->
      <Cells>${array(
        'connectivity',
        elements.flatMap(([, , nodes]) => nodes),
      )}
      ${array(
        'offsets',
        elements.map(([, , nodes]) => (end += nodes.length)),
      )}
      ${array(
        'types',
        elements.map(([, type]) => [0, 3, 5, 9][type]),
      )}</Cells>
      <CellData>${Object.entries(arrays)
        .map(([name, of]) =>
          array(
            name,
            elements.map(([group]) => of(group)),
          ),
        )
        .join('')}</CellData>
    </Piece>`;
  });
  const head = `<?xml version="1.0"?><VTKFile type="UnstructuredGrid" byte_order="${style.bigEndian ? 'Big' : 'Little'}Endian"
    header_type="UInt${style.wide ? 64 : 32}" ${style.zlib ? 'compressor="vtkZLibDataCompressor"' : ''}>
    <UnstructuredGrid>${body.join('')}</UnstructuredGrid>`;
  const tail =
    appended.length > 0 ? [`<AppendedData encoding="${style.format}">\n_`, ...appended, '\n</AppendedData>'] : [];
  return Buffer.concat([head, ...tail, '</VTKFile>'].map((part) => Buffer.from(part)));
}

export const pairMedit = `# two squares
MeshVersionFormatted 2
Dimension
2
Vertices 6
0 0 1
1.0D+00 0 1
2 0 1 # a corner
0 1 1
1 1 1
2 1 1
Corners 2 1 3
Edges 2
1 4 3
1 2 0
Triangles 2
1 2 5 1
1 4 5 1
Quadrilaterals 1
2 3 6 5 2
End`;

/** The solid is the same part as the fluid, moved to (0, -2) and then turned about the origin to lie on its right. */
export const pairAbaqus = `*Heading
 Two squares, 1, 2
*Part, name=Square
*Node
 1, 0., 0.
 2, 1.D0, 0.
 30, 1., 1.
 40, , 1.
** Two triangles
*element,
 type=cpe3
 1, 1, 2,
 30
 2, 1, 30, 40,
*Nset, nset=Base
 1, 2
*End Part
*Assembly, name=Assembly
*Instance, name=Water, part=SQUARE
*End Instance
*Instance, name=Wall, part=Square
 0., -2., 0.
 0., 0., 0., 0., 0., 1., 90.
*End Instance
*Elset, elset=_inlet_S3, internal, instance=Water, generate
 2, 2, 1
*Surface, type=ELEMENT, name=inlet
 _INLET_s3, S3
*Nset, nset=lid
 Water.30, water.40
*End Assembly`;
