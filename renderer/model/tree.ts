import {
  Activity,
  ArrowRightToLine,
  Box,
  Circle,
  CircleCheck,
  CirclePause,
  CircleX,
  Cog,
  Crosshair,
  Droplet,
  FileSliders,
  Gauge,
  Grid3x3,
  History,
  Layers,
  LoaderCircle,
  MoveUpRight,
  PanelBottom,
  Pentagon,
  Shapes,
  Spline,
  Square,
  SquareDashed,
} from '@lucide/vue';
import type { Component } from 'vue';
import type { Condition, Model, Shape } from '../../solver/case/model';
import { isGoing, statusNames, type Run } from '../run/run';
import { capitalised, monitorSubject } from './names';
import type { Item } from './selection-store';

export interface TreeRow {
  label: string;
  icon: Component;
  detail?: string;
  /** A row is either an item or a group of them. */
  item?: Item;
  children?: TreeRow[];
}

const shapeIcons: Record<Shape['type'], Component> = {
  rectangle: Square,
  circle: Circle,
  ellipse: Circle,
  polygon: Pentagon,
  path: Spline,
};
const conditionIcons: Partial<Record<Condition['type'], Component>> = {
  velocity: ArrowRightToLine,
  'flow-rate': ArrowRightToLine,
  pressure: Gauge,
  traction: MoveUpRight,
  displacement: MoveUpRight,
};

function runIcon(run: Run): Component {
  if (isGoing(run)) return LoaderCircle;
  return run.status === 'finished' ? CircleCheck : run.status === 'stopped' ? CirclePause : CircleX;
}

function group<Entry>(
  label: string,
  icon: Component,
  kind: Item['kind'],
  entries: Entry[],
  row: (entry: Entry) => TreeRow,
): TreeRow {
  const children = entries.map((entry, index) => ({ ...row(entry), item: { kind, index } }));
  return { label, icon, children, detail: children.length === 0 ? 'none' : undefined };
}

export function treeRows(model: Model, runs: Run[], meshDetail: string): TreeRow[] {
  return [
    { label: 'Case', icon: FileSliders, detail: 'parameters', item: { kind: 'case', index: 0 } },
    group('Geometry', Shapes, 'shape', model.shapes, ({ name, type, fill }) => ({
      label: name,
      icon: shapeIcons[type],
      detail: fill,
    })),
    group('Materials', Layers, 'material', [...model.materials], ([name, { phase }]) => ({
      label: name,
      icon: phase === 'fluid' ? Droplet : Box,
      detail: phase,
    })),
    group('Conditions', SquareDashed, 'condition', model.conditions, ({ type, on }) => ({
      label: capitalised(type),
      icon: conditionIcons[type] ?? PanelBottom,
      detail: on.join(', '),
    })),
    { label: 'Mesh', icon: Grid3x3, detail: meshDetail, item: { kind: 'mesh', index: 0 } },
    {
      label: 'Method',
      icon: Cog,
      detail: model.time === 'steady' ? 'steady' : 'transient',
      item: { kind: 'method', index: 0 },
    },
    group('Monitors', Activity, 'monitor', model.monitors, (monitor) => ({
      label: monitor.name,
      icon: monitor.type === 'point' ? Crosshair : Activity,
      detail: monitorSubject(monitor),
    })),
    group('Runs', History, 'run', runs, (run) => ({
      label: run.name,
      icon: runIcon(run),
      detail: statusNames[run.status].toLowerCase(),
    })),
  ];
}
