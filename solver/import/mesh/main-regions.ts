import type { Group } from './mesh-file';

/**
 * Gives each cell one of the groups that hold it. A group gives way to smaller ones only where they divide it
 * exactly, so that a set of cells picked for some other purpose makes no interfaces.
 */
export function mainRegions(regions: Group[], cellCount: number): Int32Array {
  const largestFirst = [...regions.keys()].sort((a, b) => regions[b].members.length - regions[a].members.length);
  const owners = new Int32Array(cellCount).fill(-1);
  for (const region of largestFirst)
    for (const cell of regions[region].members) if (owners[cell] < 0) owners[cell] = region;

  for (let divided = true; divided;) {
    const owned = new Int32Array(regions.length);
    for (const owner of owners) owned[owner]++;
    const unclaimed = owned.slice();
    const claims = new Int32Array(cellCount).fill(-1);
    for (const region of largestFirst) {
      const { members } = regions[region];
      const owner = owners[members[0]];
      if (members.length >= owned[owner] || members.some((cell) => owners[cell] !== owner || claims[cell] >= 0))
        continue;
      for (const cell of members) claims[cell] = region;
      unclaimed[owner] -= members.length;
    }
    divided = false;
    for (let cell = 0; cell < cellCount; cell++) {
      if (unclaimed[owners[cell]] > 0) continue;
      owners[cell] = claims[cell];
      divided = true;
    }
  }
  return owners;
}
