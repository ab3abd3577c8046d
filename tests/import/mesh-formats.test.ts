import { describe, expect, it } from 'vitest';
import { InputError } from '../../solver/case/problem';
import { isMeshFile } from '../../solver/import/mesh/read-mesh-file';
import { meshFrame } from '../../solver/io/mesh-export';
import { encodeVtu } from '../../solver/io/vtu';
import { areaOf, defectsOf, pointsOn } from '../mesh/inspect';
import {
  block,
  gmsh,
  pair,
  pairAbaqus,
  pairMedit,
  problemOf,
  solverMesh,
  summary,
  vtu,
  type VtuStyle,
} from './mesh-samples';

const causeOf = (content: string | Uint8Array): string => problemOf(() => summary(content)).cause;
const byGroup = { MaterialID: (group: number) => group };
const numbered = {
  regions: { 1: 2, 2: 1 },
  boundaries: { 3: 1, right: 1, '1-2': 1 },
  nodes: 6,
  cells: 3,
  size: [2, 1],
};
const gmshStyles = ['2.2', '4.1'].flatMap((version) =>
  ([undefined, 'LE', 'BE'] as const).map((order) => ({ version, order })),
);

describe('Gmsh', () => {
  const text = gmsh(pair).toString();

  it.each(gmshStyles)('reads version $version, byte order $order', ({ version, order }) => {
    const file = gmsh(pair, version, order);
    expect(summary(file)).toMatchObject({ dimension: 2, nodes: 6, cells: 3, regions: { fluid: 2, 'soft solid': 1 } });
    const mesh = solverMesh(file, { 1: 'water', 'soft solid': 'rubber' }, 0.001);
    expect(defectsOf(mesh)).toEqual([]);
    expect(mesh.regions.map(({ name }) => name)).toEqual(['1', 'soft solid']);
    expect(areaOf(mesh, 'soft solid')).toBeCloseTo(1e-6, 15);
    expect(mesh.boundaries[0]).toMatchObject({ name: 'inlet', aliases: ['3'] });
    expect(pointsOn(mesh, 'inlet').map(([x]) => x)).toEqual([0, 0, 0]);
  });

  it('counts a cell once that is listed for two groups', () => {
    const twice = gmsh({ ...pair, elements: [...pair.elements, [9, 2, [1, 4, 0]]] });
    expect(summary(twice)).toMatchObject({ cells: 3, regions: { fluid: 2, 9: 1 } });
  });

  it('finds regions in element data, and none in a computed field', () => {
    const view = (name: string, values: number[]) =>
      `$ElementData\n1\n"${name}"\n1\n0\n3\n0\n1\n3\n${values.map((value, at) => `${at + 1} ${value}\n`).join('')}$EndElementData\n`;
    const plain = gmsh(block(0, [0, 0, 3, 1], [3, 1])).toString() + view('pressure', [4, 5, 6]);
    expect(summary(plain).regions).toEqual({ all: 3 });
    expect(summary(plain + view('material', [4, 4, 6])).regions).toEqual({ 4: 2, 6: 1 });
    const marked = plain + view('skfem:s:duct', [1, 1, 1]) + view('skfem:b:exit', [0, 0, 2]);
    expect(pointsOn(solverMesh(marked, { duct: 'air' }), 'exit').map(([x]) => x)).toEqual([3, 3, 3]);
  });

  it.each([
    ['2.2 0 8', '4 0 8', /version "4"/],
    ['$Nodes\n6', '$Nodes\n6000', /declares 6000 nodes/],
    ['$Elements\n5', '$Elements\n6000000', /more than 5,000,000 elements/],
    ['$Elements\n5', '$Elements\n4', /does not end where/],
    ['89999000 1 0 0', '89999001 1 0 0', /Element 3 uses node 89999000/],
    ['89999000 1 0 0', '90000000 1 0 0', /node 90000000 twice/],
    ['89999000 1 0 0', '89999000 1,5 0 0', /"1,5"/],
    ['5 3 2 2', '5 21 2 2', /type 21/],
  ])('refuses %j changed to %j', (from, to, cause) => {
    expect(causeOf(text.replace(from, to))).toMatch(cause);
  });

  it('gives the line of a fault', () => {
    const lines = text.replace('89999000 1', '89999000 x').split('\n');
    expect(problemOf(() => summary(lines.join('\r\n')))).toMatchObject({
      path: '',
      line: 1 + lines.findIndex((line) => line.includes(' x ')),
    });
  });
});

describe('VTU', () => {
  const styles = (['ascii', 'binary', 'raw', 'base64'] as const).flatMap((format): VtuStyle[] => [
    { format },
    { format, zlib: true, wide: true },
    { format, zlib: true, bigEndian: true },
    { format, wide: true, bigEndian: true },
  ]);

  it.each(styles)('reads %j', (style) => {
    expect(summary(vtu([pair], style, byGroup))).toMatchObject(numbered);
  });

  it('reads one array for each group, whatever marks a member', () => {
    const arrays = {
      water: (group: number) => (group === 1 ? 7 : 0),
      'a &amp; b': (group: number) => (group === 2 ? 8 : 0),
      inlet: (group: number) => Number(group === 3),
      unused: () => 0,
    };
    const found = summary(vtu([pair], { format: 'raw' }, arrays));
    expect(found.regions).toEqual({ water: 2, 'a & b': 1 });
    expect(found.boundaries.inlet).toBe(1);
  });

  it('joins pieces', () => {
    const pieces = [0, 1].map((x) => block(1, [x, 0, 1, 1], [2, 2]));
    expect(summary(vtu(pieces, { format: 'binary' })).boundaries).toEqual({ left: 2, right: 2, bottom: 4, top: 4 });
  });

  it("reads Couplet's own", () => {
    const mesh = solverMesh(gmsh(pair), { fluid: 'water', 2: 'rubber' });
    const file = encodeVtu({ ...meshFrame(mesh, new Map()), cellIsSolid: Uint8Array.from(mesh.cellRegions) });
    expect(summary(file).regions).toEqual({ 0: 2, 1: 2 });
    expect(solverMesh(file, { 0: 'water', 1: 'rubber' }).coordinates.sort()).toEqual(mesh.coordinates.sort());
  });

  it('notices any change to compressed data', () => {
    const file = vtu([pair], { format: 'raw', zlib: true });
    file[file.indexOf('\n</AppendedData>') - 1] ^= 1;
    expect(causeOf(file)).toMatch(/"types" has damaged compressed data/);
  });

  it.each([
    ['NumberOfCells="4"', 'NumberOfCells="3"', /does not hold the 3 numbers/],
    ['NumberOfCells="4"', 'NumberOfCells="9000000"', /more than 5,000,000/],
    ['3 5 5 9', '3 5 5 42', /VTK type 42/],
    ['1 2 5 4', '1 2 5 6', /uses point 6/],
    [/UnstructuredGrid/g, 'PolyData', /"PolyData"/],
  ])('refuses %s changed to %s', (from, to, cause) => {
    expect(causeOf(vtu([pair], { format: 'ascii' }).toString().replace(from, to))).toMatch(cause);
  });
});

describe('Abaqus', () => {
  it('places instances, joins them, and reads sets and surfaces', () => {
    expect(summary(pairAbaqus)).toMatchObject({ nodes: 8, cells: 4, regions: { Water: 2, Wall: 2 } });
    const mesh = solverMesh(pairAbaqus, { Water: 'water', Wall: 'steel' });
    const along = (name: string, axis: number) =>
      new Set(pointsOn(mesh, name).map((point) => Math.abs(Number(point[axis].toFixed(9)))));
    expect(mesh.vertexCount).toBe(6);
    expect([along('inlet', 0), along('Wall-Water', 0), along('Wall.Base', 0), along('lid', 1)]).toEqual(
      [0, 1, 2, 1].map((place) => new Set([place])),
    );
  });

  it('reads a brick whose nodes run over two lines, and its faces', () => {
    const corners = ['0,0,0', '1,0,0', '1,1,0', '0,1,0', '0,0,1', '1,0,1', '1,1,1', '0,1,1'];
    const nodes = Array.from({ length: 20 }, (_, at) => at + 1);
    const file = `*NODE, NSET=NALL\n${nodes.map((node) => `${node},${corners[node - 1] ?? '.5,.5,.5'}`).join('\n')}
      *ELEMENT, TYPE=C3D20R, ELSET=Cube\n1,${nodes.slice(0, 15).join()},\n${nodes.slice(15).join()}
      *SURFACE, NAME=Load\nCube, S4\n1, S2`;
    expect(summary(file)).toMatchObject({ dimension: 3, regions: { Cube: 1 } });
    expect(summary(file).boundaries).toEqual({ Load: 2, left: 1, bottom: 1, top: 1, back: 1 });
  });

  it('refuses a file with no parts that stops among its elements', () => {
    const { points, elements } = block(1, [0, 0, 1, 1], [6, 6]);
    const rows = (list: number[][]) => list.map((row, at) => [at + 1, ...row].join()).join('\n');
    const cells = elements.map(([, , nodes]) => nodes.map((node) => node + 1));
    const file = (count: number) => `*NODE\n${rows(points)}\n*ELEMENT,TYPE=CPS4\n${rows(cells.slice(0, count))}\n`;
    expect(summary(file(36)).regions).toEqual({ all: 36 });
    expect(causeOf(file(18))).toMatch(/cut short/);
  });

  it.each([
    ['*Node', '*Include, input=nodes.inp\n*Node', /another file, "nodes.inp"/],
    ['*Node', '*System\n1,0,0\n*Node', /\*SYSTEM/],
    ['cpe3', 'U1', /element type "U1"/],
    ['cpe3', 'CPE4', /Element 1 lists 3 nodes/],
    ['Water.30', 'Water.31', /node 31/],
    [', S3', ', S4', /no face "S4"/],
  ])('refuses %j changed to %j', (from, to, cause) => {
    expect(causeOf(pairAbaqus.replace(from, to))).toMatch(cause);
  });
});

describe('Medit', () => {
  it('reads references as groups, and 0 on an edge as none', () => {
    expect(summary(pairMedit)).toMatchObject(numbered);
    expect(summary(pairMedit).boundaries).not.toHaveProperty('0');
  });

  it.each([
    ['Triangles 2', 'Triangles 1', /more in "Triangles"/],
    ['Triangles', 'TrianglesP3', /"TrianglesP3"/],
    ['2 3 6 5', '2 3 7 5', /vertex 7/],
  ])('refuses %j changed to %j', (from, to, cause) => {
    expect(causeOf(pairMedit.replace(from, to))).toMatch(cause);
  });
});

describe('every format', () => {
  const texts = [gmsh(pair), gmsh(pair, '4.1'), vtu([pair], { format: 'binary' }, byGroup), pairAbaqus, pairMedit].map(
    String,
  );
  const files = [
    ...texts.map((text) => Buffer.from(text)),
    gmsh(pair, '2.2', 'LE'),
    gmsh(pair, '4.1', 'BE'),
    vtu([pair], { format: 'raw', zlib: true }, byGroup),
  ];
  const cellsIn = (bytes: Uint8Array): number | 'refused' => {
    try {
      const { cells, regions } = summary(bytes);
      solverMesh(bytes, Object.fromEntries(Object.keys(regions).map((name) => [name, 'water'])));
      return cells;
    } catch (error) {
      if (error instanceof InputError) return 'refused';
      throw error;
    }
  };

  it('is read alike however its text was saved', () => {
    for (const text of texts) {
      const wide = () => Buffer.from(`\ufeff${text}`, 'utf16le');
      const saved = [
        `\ufeff${text}`,
        text.replaceAll('\n', ' \t\r\n'),
        text.replaceAll('\n', '\r'),
        wide(),
        wide().swap16(),
        wide().subarray(2),
      ];
      for (const variant of saved) expect(summary(variant)).toEqual(summary(text));
    }
  });

  it('is told from other files by its content', () => {
    expect(files.every(isMeshFile)).toBe(true);
    const others = ['', '{ "version": 1 }', 'time,flow\n0,1', '0\nSECTION\n2\nHEADER', '* NACA 0012\n1 0'];
    expect(others.filter((text) => isMeshFile(Buffer.from(text)))).toEqual([]);
    expect(causeOf('# vtk DataFile Version 3.0')).toMatch(/legacy VTK/);
  });

  it('is refused when cut short, where the format has a closing mark', () => {
    for (const file of files.filter((each) => !/Heading|MeshVersion/.test(each.toString()))) {
      for (let length = 0; length < file.length - 1; length += 3)
        expect(cellsIn(file.subarray(0, length))).toBe('refused');
    }
  });

  it.each(files.map((file, sample) => ({ file, sample })))('is read or refused when damaged: $sample', ({ file }) => {
    let seed = 1;
    const random = (below: number): number => (seed = (seed * 48271) % 2147483647) % below;
    const outcomes = Array.from({ length: 50 }, () => {
      const damaged = Buffer.from(file);
      damaged[random(file.length)] ^= 1 << random(8);
      return cellsIn(damaged);
    });
    expect(outcomes).toContain('refused');
  });
});
