import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Material } from '../../solver/case/model';
import { countMesh, meshFrame } from '../../solver/io/mesh-export';
import { encodeVtu } from '../../solver/io/vtu';
import type { Mesh } from '../../solver/mesh/mesh';
import { scratchFolder } from './scratch';

/** The unit square, cut along a diagonal into two quadratic triangles. */
const square: Mesh = {
  dimension: 2,
  shape: 'triangle',
  order: 2,
  coordinates: Float64Array.of(0, 0, 1, 0, 1, 1, 0, 1, 0.5, 0, 1, 0.5, 0.5, 0.5, 0.5, 1, 0, 0.5),
  vertexCount: 4,
  cells: Int32Array.of(0, 1, 2, 4, 5, 6, 0, 2, 3, 6, 7, 8),
  cellRegions: Int32Array.of(0, 1),
  regions: [
    { name: 'lower', material: 'steel' },
    { name: 'upper', material: 'water' },
  ],
  boundaries: [
    { name: 'diagonal', facets: Int32Array.of(2, 3) },
    { name: 'outside', facets: Int32Array.of(0, 1, 4, 5) },
  ],
};

test('a face between two cells counts once', () => {
  expect(countMesh(square)).toEqual({
    nodes: 9,
    cells: 2,
    regions: { lower: 1, upper: 1 },
    boundaries: { diagonal: 1, outside: 4 },
  });
});

const python = '/usr/bin/python3';
const hasVtk = spawnSync(python, ['-c', 'import vtkmodules.vtkIOXML']).status === 0;

const probe = `
import json, sys
from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
reader = vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
reader.Update()
grid = reader.GetOutput()
cell, point, weights = grid.GetCell(1), [0, 0, 0], [0] * 6
cell.EvaluateLocation(reference(0), [0.25, 0.5, 0], point, weights)
field = grid.GetPointData().GetArray('<a & "b">')
print(json.dumps({
    'types': [grid.GetCellType(i) for i in range(grid.GetNumberOfCells())],
    'solid': [grid.GetCellData().GetArray('solid').GetTuple1(i) for i in range(2)],
    'point': point,
    'value': [sum(w * field.GetTuple3(cell.GetPointId(i))[k] for i, w in enumerate(weights)) for k in range(3)],
}))`;

test.runIf(hasVtk)('VTK reads a frame, and finds a quadratic field exact between the nodes', () => {
  const frame = meshFrame(square, new Map([['steel', { phase: 'solid' } as Material]]));
  frame.fields.push({ name: '<a & "b">', components: 3, values: Float32Array.from(frame.points, (x) => x * x) });
  const path = join(scratchFolder(), 'frame.vtu');
  writeFileSync(path, encodeVtu(frame));
  const { stdout, stderr } = spawnSync(python, ['-c', probe, path], { encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({
    types: [22, 22],
    solid: [1, 0],
    point: [0.25, 0.75, 0],
    value: [0.0625, 0.5625, 0],
  });
});
