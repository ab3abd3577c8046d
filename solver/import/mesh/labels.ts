import { refuse } from './refusals';

/** Finds the place of a node or element by the file's own number for it, or gives -1. Numbers may be sparse. */
export function indexLabels(labels: ArrayLike<number>, what: string): (label: number) => number {
  let highest = 0;
  for (let place = 0; place < labels.length; place++) {
    highest = labels[place] < 0 ? Infinity : Math.max(highest, labels[place]);
  }
  const dense = highest < 4 * labels.length + 1000 ? new Int32Array(highest + 1).fill(-1) : undefined;
  const sparse = new Map<number, number>();
  const find = (label: number): number => (dense ? dense[label] : sparse.get(label)) ?? -1;
  for (let place = 0; place < labels.length; place++) {
    const label = labels[place];
    if (find(label) >= 0) refuse(`The file defines ${what} ${label} twice.`, `Renumber the ${what}s and export again.`);
    if (dense) dense[label] = place;
    else sparse.set(label, place);
  }
  return find;
}
