import type { Outline } from '../../solver/case/model';
import type { SegmentKind } from './outlines';

export type Tool = 'select' | Outline['type'] | 'edges' | 'monitor';

interface ToolFacts {
  label: string;
  key: string;
  /** For each count of points placed so far; the last holds from then on. */
  hints: string[];
}

export const tools: Record<Tool, ToolFacts> = {
  select: {
    label: 'Select',
    key: 'V',
    hints: ['Click a shape or an edge. Drag a shape to move it; hold Space to pan.'],
  },
  rectangle: {
    label: 'Rectangle',
    key: 'R',
    hints: ['Click or drag from a corner.', 'Now the opposite corner. Alt suspends snapping.'],
  },
  circle: {
    label: 'Circle',
    key: 'C',
    hints: ['Click or drag from the centre.', 'Now a point on the circle. Alt suspends snapping.'],
  },
  ellipse: {
    label: 'Ellipse',
    key: 'O',
    hints: ['Click or drag from the centre.', 'Now a corner of its box. Alt suspends snapping.'],
  },
  polygon: {
    label: 'Polygon',
    key: 'P',
    hints: ['Click the first corner.', 'Click each corner. Enter or the first corner ends; Backspace goes back.'],
  },
  path: { label: 'Path', key: 'L', hints: ['Click where the path starts.'] },
  edges: {
    label: 'Edges',
    key: 'E',
    hints: ['Click an edge to give it a condition. Shift adds; double-click takes the outline.'],
  },
  monitor: { label: 'Point monitor', key: 'M', hints: ['Click the point to watch.'] },
};

export const segmentKinds: Record<SegmentKind, { label: string; key: string; hint: string }> = {
  line: { label: 'Line', key: 'L', hint: 'Click where the line ends.' },
  arc: { label: 'Arc', key: 'A', hint: 'Click a point on the arc, then its end.' },
  spline: { label: 'Spline', key: 'S', hint: 'Click points along the curve.' },
};

export const draws = (tool: Tool): tool is Outline['type'] =>
  tool !== 'select' && tool !== 'edges' && tool !== 'monitor';
