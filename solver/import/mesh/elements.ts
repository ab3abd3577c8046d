import { checkLimit } from './refusals';

export interface ElementShape {
  dimension: number;
  corners: number;
  /** The corners of each face, numbered as Abaqus does. In 2D a face is an edge. */
  faces: number[][];
}

const shape = (dimension: number, corners: number, faces = ''): ElementShape => ({
  dimension,
  corners,
  faces: faces === '' ? [] : faces.split(' ').map((face) => [...face].map(Number)),
});

export const point = shape(0, 1);
export const line = shape(1, 2);
export const triangle = shape(2, 3, '01 12 20');
export const quad = shape(2, 4, '01 12 23 30');
export const tetrahedron = shape(3, 4, '012 031 132 230');
export const pyramid = shape(3, 5, '0123 041 142 243 340');
export const wedge = shape(3, 6, '012 354 0341 1452 2530');
export const hexahedron = shape(3, 8, '0123 4765 0451 1562 2673 3740');

const shapes = [point, line, triangle, quad, tetrahedron, pyramid, wedge, hexahedron];

/** A shape and its number of nodes. */
export type ElementType = readonly [ElementShape, number];

function withRoom<Values extends Int32Array | Float64Array | Uint8Array>(values: Values, length: number): Values {
  if (length <= values.length) return values;
  const larger = new (values.constructor as new (length: number) => Values)(2 * length);
  larger.set(values);
  return larger;
}

/** Elements of mixed shapes. Corners come first; in a quadratic 2D element, the middle of each edge follows in turn. */
export class Elements {
  count = 0;
  /** The highest of any element. */
  dimension = 0;
  private shapes = new Uint8Array(0);
  private labels = new Float64Array(0);
  private starts = new Int32Array(1);
  private nodes = new Int32Array(0);

  /** `label` is the file's own number for the element. */
  add(elementShape: ElementShape, label: number, nodes: ArrayLike<number>, nodeCount = nodes.length): number {
    const element = this.count++;
    checkLimit(this.count, 'elements');
    const start = this.starts[element];
    if (element === this.shapes.length) {
      this.shapes = withRoom(this.shapes, this.count);
      this.labels = withRoom(this.labels, this.count);
      this.starts = withRoom(this.starts, this.shapes.length + 1);
    }
    if (start + nodeCount > this.nodes.length) this.nodes = withRoom(this.nodes, start + nodeCount);
    this.shapes[element] = shapes.indexOf(elementShape);
    this.dimension = Math.max(this.dimension, elementShape.dimension);
    this.labels[element] = label;
    this.starts[element + 1] = start + nodeCount;
    for (let k = 0; k < nodeCount; k++) this.nodes[start + k] = nodes[k];
    return element;
  }

  /** Adds one face of an element as an element in its own right. */
  addFace(element: number, face: number): number {
    const corners = this.shape(element).faces[face].map((corner) => this.node(element, corner));
    return this.add([line, triangle, quad][corners.length - 2], this.label(element), corners);
  }

  shape(element: number): ElementShape {
    return shapes[this.shapes[element]];
  }

  label(element: number): number {
    return this.labels[element];
  }

  nodeCount(element: number): number {
    return this.starts[element + 1] - this.starts[element];
  }

  node(element: number, place: number): number {
    return this.nodes[this.starts[element] + place];
  }

  nodesOf(element: number): Int32Array {
    return this.nodes.subarray(this.starts[element], this.starts[element + 1]);
  }

  /** The node in the middle of a 2D element's edge, or -1. */
  middle(element: number, edge: number): number {
    const { corners, dimension } = this.shape(element);
    return dimension === 2 && this.nodeCount(element) > corners ? this.node(element, corners + edge) : -1;
  }
}
