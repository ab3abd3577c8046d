export const clockSeconds = (): number => performance.now() / 1000;

/** The share of a run's time that each recurring chore may take. */
const choreShare = 0.01;

/** Returns a function that does the chore if it is due: every `seconds`, or more rarely if it proves costly. */
export function paced(seconds: number, chore: () => void): () => void {
  let due = clockSeconds() + seconds;
  return () => {
    const start = clockSeconds();
    if (start < due) return;
    chore();
    const end = clockSeconds();
    // Bounded, so that one stall of the disk does not put off the next checkpoint for an hour.
    due = end + Math.min(Math.max(seconds, (end - start) / choreShare), 20 * seconds);
  };
}

/** Estimates the time left from the recent pace, since steps cost more once things begin to move. */
export class TimeLeft {
  private seconds = 0;
  private advance = 0;
  private last?: { clock: number; fraction: number };

  constructor(private readonly startFraction: number) {}

  estimate(fraction: number): number | null {
    if (fraction === 1) return 0;
    // The first step, which compiles and factorises, says nothing of the others.
    if (fraction === this.startFraction) return null;
    const clock = clockSeconds();
    const last = this.last ?? { clock, fraction };
    const memory = Math.exp(-(fraction - last.fraction) / 0.1);
    this.seconds = memory * this.seconds + clock - last.clock;
    this.advance = memory * this.advance + fraction - last.fraction;
    this.last = { clock, fraction };
    return this.advance > 0 ? ((1 - fraction) * this.seconds) / this.advance : null;
  }
}
