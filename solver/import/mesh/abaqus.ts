import type { Card } from './abaqus-cards';
import { readDeck, type Instance } from './abaqus-deck';
import { Sets } from './abaqus-sets';
import { Elements } from './elements';
import { indexLabels } from './labels';
import type { ListedGroup, Listing } from './mesh-file';
import { checkLimit, refuse } from './refusals';
import { cross, dot, length, minus, plus, times, unit, type Vector } from './vectors';

const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, k) => from + k);

/** An instance is moved first, and then turned about an axis from one point to another. */
function positioning(card: Card | undefined): (point: Vector) => Vector {
  if (!card) return (point) => point;
  const [move = [], turn = [], extra] = Array.from(card.rows(), ({ fields }) =>
    fields.map((field) => card.number(field)),
  );
  const vector = (row: number[], at: number): Vector => [row[at] ?? 0, row[at + 1] ?? 0, row[at + 2] ?? 0];
  const [shift, origin] = [vector(move, 0), vector(turn, 0)];
  const axis = unit(minus(vector(turn, 3), origin));
  const angle = ((turn[6] ?? 0) * Math.PI) / 180;
  if (extra || move.length > 3 || (angle !== 0 && length(axis) === 0)) {
    card.fail('An instance takes one line of translation, then one with two points of an axis and an angle.');
  }
  if (angle === 0) return (point) => plus(point, shift);
  return (point) => {
    const arm = minus(plus(point, shift), origin);
    const along = times(axis, dot(axis, arm));
    return [origin, along, times(minus(arm, along), Math.cos(angle)), times(cross(axis, arm), Math.sin(angle))].reduce(
      plus,
    );
  };
}

/** Adds an instance's nodes and elements to the whole mesh, and reads its sets. */
function place(
  { scopes, card }: Instance,
  points: number[],
  elements: Elements,
  instances?: Map<string, Sets>,
): { sets: Sets; placed: number[] } {
  const [firstNode, firstElement] = [points.length / 3, elements.count];
  const position = positioning(card);
  const nodeLabels = scopes.flatMap((scope) => scope.nodeLabels);
  checkLimit(firstNode + nodeLabels.length, 'nodes');
  const shifted =
    (find: (label: number) => number, first: number) =>
    (label: number): number =>
      find(label) < 0 ? -1 : first + find(label);
  const findNode = shifted(indexLabels(nodeLabels, 'node'), firstNode);

  const starts = scopes.map(({ points: own, elements: listed }) => {
    const start = { NSET: points.length / 3, ELSET: elements.count };
    for (let at = 0; at < own.length; at += 3) points.push(...position([own[at], own[at + 1], own[at + 2]]));
    for (let element = 0; element < listed.count; element++) {
      const nodes = listed.nodesOf(element).map(findNode);
      if (nodes.includes(-1)) {
        refuse(
          `Element ${listed.label(element)} uses node ${listed.node(element, nodes.indexOf(-1))}, which the file does not define.`,
        );
      }
      elements.add(listed.shape(element), listed.label(element), nodes);
    }
    return start;
  });

  const placed = range(firstElement, elements.count);
  const findElement = shifted(
    indexLabels(
      placed.map((element) => elements.label(element)),
      'element',
    ),
    firstElement,
  );
  const sets = new Sets(elements, { NSET: findNode, ELSET: findElement }, instances);
  scopes.forEach(({ ranges, cards }, scope) => {
    for (const { kind, name, from, to } of ranges)
      sets.add(kind, name, range(starts[scope][kind] + from, starts[scope][kind] + to));
    for (const each of cards) sets.read(each);
  });
  return { sets, placed };
}

export function readAbaqus(bytes: Uint8Array): Listing {
  const { top, instances, notes } = readDeck(bytes);
  const points: number[] = [];
  const elements = new Elements();
  const placings = instances.map((instance) => ({ name: instance.name, ...place(instance, points, elements) }));
  const byName = new Map(placings.map(({ name, sets }) => [name.toUpperCase(), sets]));
  if (byName.size < placings.length) refuse('Two instances have the same name.', 'Rename one of them.');
  const outer = place({ name: '', scopes: [top] }, points, elements, byName).sets.groups();

  const taken = new Set([...outer, ...placings].map(({ name }) => name.toUpperCase()));
  const inner = placings.flatMap(({ name: instance, sets, placed }): ListedGroup[] => [
    {
      name: outer.some(({ name }) => name === instance) ? `${instance}.all` : instance,
      elements: placed.filter((element) => elements.shape(element).dimension > 1),
    },
    ...sets.groups().map((group) => {
      const isClear = placings.length === 1 && !taken.has(group.name.toUpperCase());
      return isClear ? group : { ...group, name: `${instance}.${group.name}` };
    }),
  ]);
  // A set of every node, such as NALL, would hide the names that the outer faces get by position.
  const groups = [...inner, ...outer].filter(({ nodes }) => nodes?.length !== points.length / 3);
  return { format: 'Abaqus input', points: Float64Array.from(points), elements, groups, notes };
}
