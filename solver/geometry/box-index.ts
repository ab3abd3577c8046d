import Flatbush from 'flatbush';
import type { Box } from './point';

/** Finds the items whose boxes overlap a given box, in the order in which they were listed. */
export type BoxIndex<Item> = (box: Box) => Item[];

export function indexByBox<Item>(items: Item[], boxOf: (item: Item) => Box): BoxIndex<Item> {
  if (items.length === 0) return () => [];
  const tree = new Flatbush(items.length);
  for (const { minX, minY, maxX, maxY } of items.map(boxOf)) tree.add(minX, minY, maxX, maxY);
  tree.finish();
  return ({ minX, minY, maxX, maxY }) =>
    tree
      .search(minX, minY, maxX, maxY)
      .sort((a, b) => a - b)
      .map((index) => items[index]);
}
