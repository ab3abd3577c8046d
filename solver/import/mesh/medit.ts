import { Elements, hexahedron, line, pyramid, quad, tetrahedron, triangle, wedge } from './elements';
import type { ElementType } from './elements';
import type { Listing } from './mesh-file';
import { checkLimit, excerpt, refuse } from './refusals';
import { Scanner } from './scanner';

const elementTypes = new Map<string, ElementType>([
  ['edges', [line, 2]],
  ['edgesp2', [line, 3]],
  ['triangles', [triangle, 3]],
  ['trianglesp2', [triangle, 6]],
  ['quadrilaterals', [quad, 4]],
  ['quadrangles', [quad, 4]],
  ['quadrilateralsq2', [quad, 9]],
  ['tetrahedra', [tetrahedron, 4]],
  ['tetrahedrap2', [tetrahedron, 10]],
  ['hexahedra', [hexahedron, 8]],
  ['hexaedra', [hexahedron, 8]],
  ['hexahedraq2', [hexahedron, 27]],
  ['prisms', [wedge, 6]],
  ['pentahedra', [wedge, 6]],
  ['pyramids', [pyramid, 5]],
]);
/** Sections that add nothing to cells and their groups. Any other might hold cells, so it cannot be passed over. */
const ignored =
  /^(meshversionformatted|corners|ridges|required\w+|normal\w+|tangent\w+|\w+on(geometric|support)\w+|subdomainfrom\w+|parallel\w+|identifier|geometry|meshsupportof\w+|angleofcornerbound|boundingbox|time|iterations|solat\w+)$/;
const [hash, doubleQuote] = [...'#"'].map((each) => each.charCodeAt(0));

class MeditScanner extends Scanner {
  override peek(): number {
    while (super.peek() === hash) this.restOfLine();
    return super.peek();
  }

  count(bytesEach: number, what: 'nodes' | 'elements'): number {
    const count = this.integer();
    checkLimit(count, what);
    this.checkRoom(count, bytesEach, what);
    return count;
  }

  skipValues(): void {
    for (let next = this.peek(); next >= 0 && !/[a-z]/i.test(String.fromCharCode(next)); next = this.peek()) {
      if (next === doubleQuote) this.restOfLine();
      else this.word();
    }
  }
}

function readVertices(scanner: MeditScanner, dimension: number): Float64Array {
  if (dimension !== 2 && dimension !== 3) scanner.fail('The vertices do not follow a Dimension of 2 or 3.');
  const points = new Float64Array(3 * scanner.count(6, 'nodes'));
  for (let at = 0; at < points.length; at += 3) {
    for (let axis = 0; axis < dimension; axis++) points[at + axis] = scanner.number();
    scanner.integer();
  }
  return points;
}

export function readMedit(bytes: Uint8Array): Listing {
  const scanner = new MeditScanner(bytes);
  const elements = new Elements();
  const byReference = new Map<number, number[]>();
  let points: Float64Array | undefined;
  let [dimension, highestNode] = [0, 0];

  const readElements = ([shape, nodeCount]: ElementType): void => {
    const nodes = new Int32Array(nodeCount);
    const count = scanner.count(2 * nodeCount, 'elements');
    for (let label = 1; label <= count; label++) {
      for (let k = 0; k < nodeCount; k++) {
        const node = scanner.integer();
        if (node < 1) scanner.fail(`An element uses vertex ${node}, but vertices are counted from 1.`);
        highestNode = Math.max(highestNode, node);
        nodes[k] = node - 1;
      }
      const [element, reference] = [elements.add(shape, label, nodes), scanner.integer()];
      const members = byReference.get(reference);
      if (members) members.push(element);
      else checkLimit(byReference.set(reference, [element]).size, 'groups');
    }
  };

  let keyword = '';
  while (scanner.peek() >= 0) {
    const word = scanner.word();
    keyword = word.toLowerCase();
    if (keyword === 'end') break;
    if (!/^[a-z]/.test(keyword)) scanner.fail(`There is more in ${scanner.section} than its count declares.`);
    scanner.section = excerpt(word);
    const type = elementTypes.get(keyword);
    if (type) readElements(type);
    else if (keyword === 'dimension') dimension = scanner.integer();
    else if (keyword === 'vertices' && !points) points = readVertices(scanner, dimension);
    else if (ignored.test(keyword)) scanner.skipValues();
    else
      scanner.fail(
        `Couplet cannot read the section ${excerpt(word)} here.`,
        'Export the mesh again, of first or second order.',
      );
  }
  if (!points) refuse('The file has no Vertices section: it is cut short, or holds no mesh.');
  if (3 * highestNode > points.length)
    refuse(`An element uses vertex ${highestNode}, but there are only ${points.length / 3}.`);

  // Reference 0 means no group on a face, but is a region like any other among cells that have references.
  const isCell = (element: number): boolean => elements.shape(element).dimension === elements.dimension;
  const hasRegions = [...byReference].some(([reference, members]) => reference !== 0 && members.some(isCell));
  const groups = [...byReference]
    .sort(([a], [b]) => a - b)
    .map(([reference, members]) => ({
      name: String(reference),
      elements: reference === 0 ? members.filter((element) => hasRegions && isCell(element)) : members,
    }));
  const notes = keyword === 'end' ? [] : ['The file does not close with End. Check that it is whole.'];
  return { format: 'Medit, text', points, elements, groups, notes };
}
