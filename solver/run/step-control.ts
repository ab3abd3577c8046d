import type { Model } from '../case/model';
import type { StepRequest } from '../methods/method';

/** Plain data, kept in the checkpoint so that a resumed run takes the steps of an unbroken one. */
export interface StepState {
  /** The time or, in a steady case, the fraction of the load. */
  reached: number;
  halvings: number;
  /** Steps that have converged since the length last changed. */
  streak: number;
  careful: boolean;
  /** Attempts that have failed since the last step was kept. */
  retries: number;
}

export const initialStepState: StepState = { reached: 0, halvings: 0, streak: 0, careful: false, retries: 0 };

/** A remainder under this fraction of a step is joined to its neighbour. */
const sliver = 0.1;

/** Fifteen digits make three steps of 0.1 end at 0.3 and not at 0.30000000000000004. */
const multiple = (count: number, length: number): number => Number((count * length).toPrecision(15));

/**
 * Chooses each step. Every step ends on a multiple of the user's step halved some number of times, so nothing drifts
 * and short steps always rejoin the user's grid. A steady case is one step from no load to the full load.
 */
export class StepControl {
  readonly end: number;
  private readonly step: number;
  private readonly mostHalvings: number;
  private readonly streakToGrow: number;

  constructor(
    time: Model['time'],
    public state: StepState = initialStepState,
  ) {
    const steady = time === 'steady';
    this.end = steady ? 1 : time.end;
    this.step = steady ? 1 : time.step;
    this.mostHalvings = steady ? 10 : 6;
    this.streakToGrow = steady ? 1 : 4;
  }

  get done(): boolean {
    return this.state.reached >= this.end * (1 - 1e-13);
  }

  next(): StepRequest {
    return { to: this.target(this.state.halvings), careful: this.state.careful };
  }

  accept(): void {
    const { halvings, streak } = this.state;
    const reached = this.target(halvings);
    const doubled = this.step / 2 ** (halvings - 1);
    const grows =
      halvings > 0 && streak + 1 >= this.streakToGrow && reached === multiple(Math.round(reached / doubled), doubled);
    this.state = {
      reached,
      halvings: halvings - Number(grows),
      streak: grows ? 0 : streak + 1,
      careful: false,
      retries: 0,
    };
  }

  /** Prepares the next attempt after a failure. With none left, a resumed run will begin from the whole step. */
  retry(): 'careful' | 'shorter' | 'exhausted' {
    const { reached, halvings, careful } = this.state;
    const retries = this.state.retries + 1;
    if (!careful) {
      this.state = { reached, halvings, streak: 0, careful: true, retries };
      return 'careful';
    }
    // A step cut short by the end may already be shorter than the next halving.
    for (let more = halvings + 1; more <= this.mostHalvings; more++) {
      if (this.target(more) >= this.target(halvings)) continue;
      this.state = { reached, halvings: more, streak: 0, careful: true, retries };
      return 'shorter';
    }
    this.state = { ...initialStepState, reached };
    return 'exhausted';
  }

  private target(halvings: number): number {
    const length = this.step / 2 ** halvings;
    const next = multiple(Math.floor(this.state.reached / length + sliver) + 1, length);
    return this.end - next < sliver * length ? this.end : next;
  }
}
