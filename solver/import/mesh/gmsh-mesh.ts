import { Elements, hexahedron, line, point, pyramid, quad, tetrahedron, triangle, wedge } from './elements';
import type { ElementType } from './elements';
import type { GmshValues } from './gmsh-values';
import { indexLabels } from './labels';
import { checkLimit } from './refusals';
import type { Scanner } from './scanner';

const elementTypes: Record<number, ElementType | undefined> = {
  1: [line, 2],
  2: [triangle, 3],
  3: [quad, 4],
  4: [tetrahedron, 4],
  5: [hexahedron, 8],
  6: [wedge, 6],
  7: [pyramid, 5],
  8: [line, 3],
  9: [triangle, 6],
  10: [quad, 9],
  11: [tetrahedron, 10],
  12: [hexahedron, 27],
  13: [wedge, 18],
  14: [pyramid, 14],
  15: [point, 1],
  16: [quad, 8],
  17: [hexahedron, 20],
  18: [wedge, 15],
  19: [pyramid, 13],
};

/** Gmsh numbers its entities and groups separately in each dimension. */
export const tagKey = (dimension: number, tag: number): number => 4 * tag + dimension;

/** Reads the sections of a Gmsh file that hold its entities, nodes and elements. */
export class GmshMesh {
  points = new Float64Array(0);
  readonly elements = new Elements();
  /** The elements of each physical group, by `tagKey`. */
  readonly physicals = new Map<number, number[]>();
  private entityGroups?: Map<number, number[]>;
  private readonly blocks: { entity: number; first: number; count: number }[] = [];
  private findNode = indexLabels([], 'node');
  private readonly nodes = new Int32Array(27);

  constructor(
    private readonly scanner: Scanner,
    private readonly values: GmshValues,
  ) {}

  readEntities(): void {
    const { values } = this;
    const tags = (): number[] => Array.from({ length: this.count(values.size(), 2, 'tags') }, () => values.int());
    this.entityGroups = new Map();
    const counts = [0, 1, 2, 3].map(() => this.count(values.size(), 10, 'entities'));
    for (const [dimension, count] of counts.entries()) {
      for (let entity = 0; entity < count; entity++) {
        const tag = values.int();
        this.skipReals(dimension === 0 ? 3 : 6);
        // The sign of a group's number gives an orientation.
        this.entityGroups.set(tagKey(dimension, tag), tags().map(Math.abs));
        if (dimension > 0) tags();
      }
    }
  }

  readNodes(parametric: boolean): void {
    const { values } = this;
    const { blocks, total } = this.readTotals('nodes', 8);
    const labels = new Float64Array(total);
    this.points = new Float64Array(3 * total);
    if (values.version === '2.2') {
      for (let node = 0; node < total; node++) {
        labels[node] = values.int();
        this.readPoint(node);
        if (!parametric) continue;
        const [dimension] = [values.int(), values.int()];
        this.skipReals(dimension < 3 ? dimension : 0);
      }
    } else {
      let done = 0;
      for (let block = 0; block < blocks; block++) {
        const [dimension, , hasParameters, count] = [values.int(), values.int(), values.int(), values.size()];
        if (count < 0 || done + count > total) this.miscounted(total, 'nodes');
        for (let node = done; node < done + count; node++) labels[node] = values.size();
        for (let node = done; node < done + count; node++) {
          this.readPoint(node);
          if (hasParameters) this.skipReals(dimension);
        }
        done += count;
      }
      if (done !== total) this.miscounted(total, 'nodes');
    }
    this.findNode = indexLabels(labels, 'node');
  }

  readElements(): void {
    const { blocks, total } = this.readTotals('elements', 4);
    if (this.values.version === '2.2') while (this.elements.count < total) this.readTaggedElements();
    else for (let block = 0; block < blocks; block++) this.readElementBlock();
    if (this.elements.count !== total) this.miscounted(total, 'elements');
  }

  /** In version 4.1 an element has the groups of its entity. */
  applyEntities(): void {
    if (!this.entityGroups) return;
    for (const { entity, first, count } of this.blocks) {
      for (const tag of this.entityGroups.get(entity) ?? []) {
        for (let element = first; element < first + count; element++) this.addToGroup(element, tag);
      }
    }
  }

  /** Of version 2.2: one element in text, or a run of one type in binary. */
  private readTaggedElements(): void {
    const { values } = this;
    const [first, second, tagCount] = [values.int(), values.int(), values.int()];
    const type = this.elementType(values.binary ? first : second);
    const count = values.binary ? this.count(second, 8, 'elements') : 1;
    for (let done = 0; done < count; done++) {
      const label = values.binary ? values.int() : first;
      const physical = tagCount > 0 ? Math.abs(values.int()) : 0;
      for (let tag = 1; tag < tagCount; tag++) values.int();
      const element = this.readElement(type, label, values.int);
      if (physical !== 0) this.addToGroup(element, physical);
    }
  }

  private readElementBlock(): void {
    const { values } = this;
    const [dimension, entity] = [values.int(), values.int()];
    const type = this.elementType(values.int());
    const count = this.count(values.size(), 4, 'elements');
    this.blocks.push({ entity: tagKey(dimension, entity), first: this.elements.count, count });
    for (let done = 0; done < count; done++) this.readElement(type, values.size(), values.size);
  }

  private readElement([shape, nodeCount]: ElementType, label: number, readLabel: () => number): number {
    for (let k = 0; k < nodeCount; k++) {
      const node = readLabel();
      this.nodes[k] = this.findNode(node);
      if (this.nodes[k] >= 0) continue;
      if (this.scanner.peek() < 0) this.scanner.cutShort();
      this.scanner.fail(`Element ${label} uses node ${node}, which the file does not define.`);
    }
    return this.elements.add(shape, label, this.nodes, nodeCount);
  }

  private addToGroup(element: number, tag: number): void {
    const key = tagKey(this.elements.shape(element).dimension, tag);
    const members = this.physicals.get(key);
    if (members) members.push(element);
    else checkLimit(this.physicals.set(key, [element]).size, 'groups');
  }

  private elementType(code: number): ElementType {
    return (
      elementTypes[code] ??
      this.scanner.fail(
        `The file has elements of Gmsh type ${code}; Couplet reads those of first and second order.`,
        'Mesh again with Mesh.ElementOrder = 1 or 2.',
      )
    );
  }

  private readTotals(what: 'nodes' | 'elements', bytesEach: number): { blocks: number; total: number } {
    const { scanner, values } = this;
    const isOld = values.version === '2.2';
    const [blocks, total] = isOld ? [0, scanner.integer()] : [0, 1, 2, 3].map(() => values.size());
    if (isOld && values.binary) scanner.restOfLine();
    checkLimit(total, what);
    return { blocks: this.count(blocks, 8, 'blocks'), total: this.count(total, bytesEach, what) };
  }

  private readPoint(node: number): void {
    for (let axis = 0; axis < 3; axis++) this.points[3 * node + axis] = this.values.real();
  }

  private skipReals(count: number): void {
    for (let done = 0; done < count; done++) this.values.real();
  }

  private count(count: number, bytesEach: number, what: string): number {
    this.scanner.checkRoom(count, bytesEach, what);
    return count;
  }

  private miscounted(total: number, what: string): never {
    return this.scanner.fail(`The file declares ${total} ${what}, but its blocks hold another number.`);
  }
}
