import type { Material, Shape } from '../../solver/case/model';
import { monitorColumns } from '../../solver/case/monitor-columns';
import { formatFigure, formatQuantity, formatVector } from '../quantities';
import type { OpenCase } from './case-store';
import { writtenKeys, writtenValue } from './case-text';
import { capitalised, conditionNotes, lawNames, monitorNotes } from './names';
import { components, fact, type Fact, type Sheet } from './sheet';

const length = (label: string, value: number) => fact(label, formatQuantity(value, 'm'));
const place = (label: string, value: readonly number[]) => fact(label, formatVector(value, 'm'));

function dimensions(shape: Shape): Fact[] {
  switch (shape.type) {
    case 'rectangle':
      return [place('Origin', shape.origin), length('Width', shape.size[0]), length('Height', shape.size[1])];
    case 'circle':
      return [place('Centre', shape.center), length('Radius', shape.radius)];
    case 'ellipse':
      return [place('Centre', shape.center), place('Radii', shape.radii)];
    case 'polygon':
      return shape.points.map((point, index) => place(`Point ${index + 1}`, point));
    case 'path':
      return [
        place('Start', shape.start),
        ...shape.segments.flatMap((segment) => [
          ...(segment.type === 'line' ? [] : segment.type === 'arc' ? [segment.through] : segment.through).map(
            (point) => place('Through', point),
          ),
          place(`${capitalised(segment.type)} to`, segment.to),
        ]),
      ];
  }
}

export function shapeSheet({ model }: OpenCase, index: number): Sheet {
  const shape = model.shapes[index];
  const material = model.materials.get(shape.fill);
  return {
    kind: capitalised(shape.type),
    title: shape.name,
    note: 'Shapes are painted in order, later over earlier.',
    sections: {
      Contents: [fact('Fill', material ? `${shape.fill} (${material.phase})` : shape.fill)],
      Dimensions: [
        ...dimensions(shape),
        ...(shape.rotation ? [fact('Rotation', `${formatFigure((shape.rotation * 180) / Math.PI)}°`)] : []),
        ...(shape.pivot ? [place('Pivot', shape.pivot)] : []),
      ],
    },
  };
}

const constants: Partial<Record<string, [label: string, unit: string]>> = {
  density: ['Density', 'kg/m³'],
  viscosity: ['Viscosity', 'Pa·s'],
  kinematicViscosity: ['Kinematic viscosity', 'm²/s'],
  youngsModulus: ['Young’s modulus', 'Pa'],
  poissonRatio: ['Poisson’s ratio', ''],
  shearModulus: ['Shear modulus', 'Pa'],
  bulkModulus: ['Bulk modulus', 'Pa'],
  lameLambda: ['Lamé’s λ', 'Pa'],
  c10: ['C10', 'Pa'],
  c01: ['C01', 'Pa'],
};

function derivedConstants(material: Material, given: string[]): Fact[] {
  const all =
    material.phase === 'fluid' ? { ...material, kinematicViscosity: material.viscosity / material.density } : material;
  return Object.entries(all).flatMap(([key, value]) => {
    const constant = constants[key];
    if (!constant || given.includes(key) || typeof value !== 'number') return [];
    return [fact(constant[0], Number.isFinite(value) ? formatQuantity(value, constant[1], 4) : 'Incompressible')];
  });
}

export function materialSheet({ model, text }: OpenCase, index: number): Sheet {
  const [name, material] = [...model.materials][index];
  const given = writtenKeys(text, ['materials', name]).filter((key) => key !== 'law');
  return {
    kind: `${lawNames[material.law]} ${material.phase}`,
    title: name,
    sections: {
      Constants: given.map((key) => {
        const [label, unit] = constants[key] ?? [key, ''];
        return { label, unit, path: ['materials', name, key] };
      }),
      Derived: derivedConstants(material, given),
    },
  };
}

export function conditionSheet({ model, text }: OpenCase, index: number): Sheet {
  const { type, on } = model.conditions[index];
  const units: Partial<Record<typeof type, string>> = {
    velocity: 'm/s',
    displacement: 'm',
    'flow-rate': model.dimension === 2 ? 'm²/s' : 'm³/s',
  };
  return {
    kind: 'Condition',
    title: capitalised(type),
    note: conditionNotes[type],
    sections: {
      Place: [fact('On', on.join(', '))],
      Value: components(capitalised(type), writtenValue(text, ['conditions', index, 'value']), units[type] ?? 'Pa'),
      'Edges with no condition': [
        fact('Of a fluid', 'No-slip wall'),
        fact('Of a solid', 'Free'),
        fact('Between them', 'Coupled'),
      ],
    },
  };
}

export function monitorSheet({ model }: OpenCase, index: number): Sheet {
  const monitor = model.monitors[index];
  const where = (): Fact[] => {
    if (monitor.type === 'point') return [fact('Field', capitalised(monitor.field)), place('At', monitor.at)];
    return 'on' in monitor ? [fact('On', monitor.on.join(', '))] : [fact('Of', monitor.of ?? 'The whole')];
  };
  const columns = monitorColumns({ monitors: [monitor], dimension: model.dimension });
  return {
    kind: `${capitalised(monitor.type)} monitor`,
    title: monitor.name,
    note: monitorNotes[monitor.type],
    sections: { Measures: where(), Columns: columns.map(({ name, unit }) => fact(name, unit)) },
  };
}
