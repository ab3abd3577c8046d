import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Frame } from '../mesh/frame';
import { writeFileAtomically } from './atomic-file';
import { fileNames, frameFile, framesFolder, framesOnDisk } from './layout';
import { encodeVtu } from './vtu';

export interface StoredFrame {
  time: number;
  index: number;
}

/** The `.vtu` files of a run and `results.pvd`, which never lists one that is not whole on the disk. */
export class FrameStore {
  readonly frames: StoredFrame[];
  private listed = -1;

  /** Keeps those of `kept` that still exist, and deletes all other frames. */
  constructor(
    private readonly folder: string,
    kept: StoredFrame[],
  ) {
    mkdirSync(join(folder, framesFolder), { recursive: true });
    const surplus = new Set(framesOnDisk(folder));
    this.frames = kept.filter(({ index }) => surplus.delete(frameFile(index)));
    this.writeList();
    for (const file of surplus) rmSync(join(folder, file));
  }

  add(time: number, frame: Frame): void {
    const index = (this.frames.at(-1)?.index ?? -1) + 1;
    writeFileAtomically(join(this.folder, frameFile(index)), encodeVtu(frame), { durable: false });
    this.frames.push({ time, index });
  }

  /** Apart from `add`, because rewriting the list for each of many frames would cost the square of their number. */
  writeList(): void {
    if (this.listed === this.frames.length) return;
    const lines = [
      '<?xml version="1.0"?>',
      '<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">',
      '<Collection>',
      ...this.frames.map(({ time, index }) => `<DataSet timestep="${time}" part="0" file="${frameFile(index)}"/>`),
      '</Collection>',
      '</VTKFile>\n',
    ];
    writeFileAtomically(join(this.folder, fileNames.collection), lines.join('\n'), { durable: false });
    this.listed = this.frames.length;
  }
}
