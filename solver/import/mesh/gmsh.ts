import { groupsFromArrays, type CellArray } from './array-groups';
import type { Elements } from './elements';
import { GmshMesh, tagKey } from './gmsh-mesh';
import { readGmshHeader, type GmshValues } from './gmsh-values';
import { indexLabels } from './labels';
import type { ListedGroup, Listing } from './mesh-file';
import { excerpt, refuse } from './refusals';
import { findText, Scanner } from './scanner';

const unquoted = (text: string): string => text.replace(/^"(.*)"$/, '$1').trim();

function readNames(scanner: Scanner, names: Map<number, string>): void {
  for (let left = scanner.integer(); left > 0; left--) {
    names.set(tagKey(scanner.integer(), scanner.integer()), unquoted(scanner.restOfLine()));
  }
}

/** A view of one value for each element, which may mark groups. Other views are passed over. */
function readElementData(scanner: Scanner, values: GmshValues, elements: Elements): CellArray | undefined {
  const list = <Item>(read: () => Item): Item[] => {
    const length = scanner.integer();
    scanner.checkRoom(length, 2, 'tags');
    return Array.from({ length }, read);
  };
  const [name = ''] = list(() => (scanner.peek() < 0 ? scanner.cutShort() : unquoted(scanner.restOfLine())));
  list(() => scanner.number());
  const [step, components, count] = list(() => scanner.integer());
  if (step !== 0 || components !== 1 || elements.count === 0) return undefined;
  if (values.binary) scanner.restOfLine();
  scanner.checkRoom(count, 4, 'values');
  const labels = new Float64Array(elements.count).map((_, element) => elements.label(element));
  const findElement = indexLabels(labels, 'element');
  const data = new Float64Array(elements.count);
  for (let done = 0; done < count; done++) {
    const element = findElement(values.int());
    // A computed field may hold "nan", which is no fault in the mesh.
    const value = values.binary ? values.real() : Number(scanner.word().replace(/d/i, 'e'));
    if (element < 0) return undefined;
    data[element] = value;
  }
  return { name, values: data, isInteger: false };
}

function skipSection(scanner: Scanner, section: string): void {
  const end = findText(scanner.bytes, `$End${section}`, scanner.at);
  scanner.at = end < 0 ? scanner.bytes.length : end;
}

function closeSection(scanner: Scanner, section: string): void {
  if (scanner.word() === `$End${section}`) return;
  if (scanner.peek() < 0) scanner.cutShort();
  scanner.fail(`The $${section} section does not end where its counts say that it should.`);
}

function physicalGroups({ physicals }: GmshMesh, names: Map<number, string>): ListedGroup[] {
  return [...physicals]
    .sort(([first], [second]) => first - second)
    .map(([key, elements]) => {
      const number = Math.floor(key / 4);
      return { name: names.get(key) || String(number), number, elements };
    });
}

export function readGmsh(bytes: Uint8Array): Listing {
  const scanner = new Scanner(bytes, findText(bytes, '$MeshFormat', 0));
  scanner.word();
  const values = readGmshHeader(scanner);
  closeSection(scanner, 'MeshFormat');

  const mesh = new GmshMesh(scanner, values);
  const names = new Map<number, string>();
  const arrays: CellArray[] = [];
  const seen = new Set<string>();
  const once = (section: string): void => {
    if (seen.has(section))
      scanner.fail(`The file has two $${section} sections.`, 'Open it in Gmsh and export it again.');
    seen.add(section);
  };
  while (scanner.peek() >= 0) {
    const heading = scanner.restOfLine();
    if (!/^\$\w+$/.test(heading)) {
      scanner.at--;
      scanner.fail(`There is ${excerpt(heading)} where a section should begin.`);
    }
    const section = heading.slice(1);
    scanner.section = heading;
    if (section === 'PhysicalNames') readNames(scanner, names);
    else if (section === 'Entities' && values.version === '4.1') mesh.readEntities();
    else if (section === 'Nodes' || section === 'ParametricNodes') {
      once('Nodes');
      mesh.readNodes(section === 'ParametricNodes');
    } else if (section === 'Elements') {
      once(section);
      mesh.readElements();
    } else if (section === 'PartitionedEntities') {
      scanner.fail('The mesh is split into partitions.', 'In Gmsh, choose Mesh > Unpartition and export it again.');
    } else {
      const array = section === 'ElementData' ? readElementData(scanner, values, mesh.elements) : undefined;
      if (array) arrays.push(array);
      else skipSection(scanner, section);
    }
    closeSection(scanner, section);
  }
  const missing = ['Nodes', 'Elements'].find((section) => !seen.has(section));
  if (missing) refuse(`The file has no $${missing} section: it is cut short, or was saved before meshing.`);

  mesh.applyEntities();
  const { points, elements } = mesh;
  const groups = physicalGroups(mesh, names);
  const hasRegions = [...mesh.physicals.keys()].some((key) => key % 4 === elements.dimension);
  const notes = [...names]
    .filter(([key]) => !mesh.physicals.has(key))
    .map(([, name]) => `The group ${excerpt(name)} has no elements.`);
  return {
    format: `Gmsh ${values.version}, ${values.binary ? 'binary' : 'text'}`,
    points,
    elements,
    groups: hasRegions ? groups : [...groups, ...groupsFromArrays(arrays, elements, notes)],
    notes,
  };
}
