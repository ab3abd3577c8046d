import type { Frame } from '../../solver/mesh/frame';

function bytesOf({ points, cells, cellRegions, cellIsSolid, walls, fields }: Frame): number {
  const arrays = [points, cells, cellRegions, cellIsSolid, walls, ...fields.map(({ values }) => values)];
  return arrays.reduce((sum, { byteLength }) => sum + byteLength, 0);
}

interface Entry {
  frame: Promise<Frame>;
  /** Zero while it is being read. */
  bytes: number;
}

/** Keeps the frames that were last asked for, within a number of bytes. A frame that fails is not kept. */
export class FrameCache {
  /** In order of use, the oldest first. */
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly mostBytes: number) {}

  get(key: string, read: () => Promise<Frame>): Promise<Frame> {
    const entry = this.entries.get(key) ?? this.begin(key, read);
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.frame;
  }

  forget(prefix: string): void {
    for (const key of this.entries.keys()) if (key.startsWith(prefix)) this.entries.delete(key);
  }

  private begin(key: string, read: () => Promise<Frame>): Entry {
    const entry = { frame: read(), bytes: 0 };
    entry.frame.then(
      (frame) => {
        entry.bytes = bytesOf(frame);
        this.trim(entry);
      },
      () => this.entries.get(key) === entry && this.entries.delete(key),
    );
    return entry;
  }

  private trim(newest: Entry): void {
    let total = [...this.entries.values()].reduce((sum, { bytes }) => sum + bytes, 0);
    for (const [key, entry] of this.entries) {
      if (total <= this.mostBytes) return;
      if (entry === newest || entry.bytes === 0) continue;
      this.entries.delete(key);
      total -= entry.bytes;
    }
  }
}
