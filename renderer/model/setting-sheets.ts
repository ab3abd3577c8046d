import type { Mesh } from '../../solver/mesh/mesh';
import { formatCount, formatFigure, formatQuantity } from '../quantities';
import type { OpenCase } from './case-store';
import { writtenKeys, writtenValue } from './case-text';
import { capitalised } from './names';
import { components, fact, type Sheet } from './sheet';

export function caseSheet({ model, text, file }: OpenCase): Sheet {
  return {
    kind: 'Case',
    title: model.name,
    note: model.description,
    sections: {
      Parameters: writtenKeys(text, ['parameters']).map((name) => ({ label: name, path: ['parameters', name] })),
      Tables: writtenKeys(text, ['tables']).map((name) => fact(name, 'A function given by points')),
      Physics: [
        fact('Space', model.dimension === 2 ? '2D, plane strain' : '3D'),
        ...components('Gravity', writtenValue(text, ['gravity']), 'm/s²'),
      ],
      'Initial state': [
        ...components('Velocity', writtenValue(text, ['initial', 'velocity']), 'm/s'),
        ...components('Displacement', writtenValue(text, ['initial', 'displacement']), 'm'),
      ],
      File: [file.location ? fact('Path', file.location) : fact('Example', file.name)],
    },
  };
}

export function meshSheet({ model }: OpenCase, mesh: Mesh | null): Sheet {
  return {
    kind: 'Discretisation',
    title: 'Mesh',
    note: 'The scale multiplies every size: 0.5 gives about four times the cells.',
    sections: {
      Sizes: [
        { label: 'Largest cell', path: ['mesh', 'size'], unit: 'm', fallback: 'automatic' },
        { label: 'Scale', path: ['mesh', 'scale'], fallback: formatFigure(model.mesh.scale) },
        { label: 'Growth ratio', path: ['mesh', 'growth'], fallback: formatFigure(model.mesh.growth) },
      ],
      'Local sizes': model.mesh.refine.map((refinement, index) => ({
        label: (['on', 'in'] as const)
          .filter((where) => refinement[where].length > 0)
          .map((where) => `${capitalised(where)} ${refinement[where].join(', ')}`)
          .join('; '),
        path: ['mesh', 'refine', index, 'size'],
        unit: 'm',
      })),
      Result: mesh
        ? [
            fact('Kind', `${mesh.order === 2 ? 'Quadratic' : 'Linear'} ${mesh.shape}`),
            fact('Cells', formatCount(mesh.cellRegions.length)),
            fact('Nodes', formatCount(mesh.coordinates.length / mesh.dimension)),
          ]
        : [],
    },
  };
}

export function methodSheet({ model: { method, time, output } }: OpenCase): Sheet {
  const timeRule =
    method.timeRule === 'backward-euler'
      ? [fact('Time rule', 'Backward Euler')]
      : [fact('Time rule', 'Generalised-α'), fact('Spectral radius', formatFigure(method.spectralRadius))];
  return {
    kind: 'Method',
    title: capitalised(method.type),
    note: 'Fluid and solid are solved together, on a mesh that follows the solid.',
    sections: {
      Time:
        time === 'steady'
          ? [fact('Analysis', 'Steady')]
          : [
              { label: 'End time', path: ['time', 'end'], unit: 's' },
              { label: 'Time step', path: ['time', 'step'], unit: 's' },
              fact('Steps', formatCount(Math.round(time.end / time.step))),
              fact('Frame interval', output.interval ? formatQuantity(output.interval, 's') : 'Automatic'),
            ],
      Solver: [...(time === 'steady' ? [] : timeRule), fact('Tolerance', formatFigure(method.tolerance))],
    },
  };
}
