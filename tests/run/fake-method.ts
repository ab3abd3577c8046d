import type { Model } from '../../solver/case/model';
import { InputError } from '../../solver/case/problem';
import { meshFrame } from '../../solver/io/mesh-export';
import { pause } from '../../solver/io/pause';
import type { Frame } from '../../solver/mesh/frame';
import type { Mesh } from '../../solver/mesh/mesh';
import type { Method, SavedState, Simulation, StepRequest, StepResult } from '../../solver/methods/method';
import { balanceUnits } from '../../solver/results/step-columns';

/** How the fake misbehaves. It travels in the case's description, and so reaches other processes. */
export interface Behaviour {
  /** Steps that end after `from` and begin before `to` fail if longer than `longest`, unless care `helps`. */
  hard?: { from: number; to: number; longest: number; careHelps?: boolean };
  notFiniteFrom?: number;
  throwsFrom?: number;
  warnsBetween?: [number, number];
  refuses?: 'case' | 'mesh';
  /** Each step really takes this long. */
  milliseconds?: number;
  /** Each step seems to take this long, which brings on checkpoints without the wait. */
  seemingSeconds?: number;
}

export function fakeCase(behaviour: Behaviour = {}, changes: object = {}): string {
  const document = {
    version: 1,
    name: 'Oscillator',
    description: JSON.stringify(behaviour),
    dimension: 2,
    materials: { jelly: { law: 'linear-elastic', density: 7800, youngsModulus: '20 Pa', poissonRatio: 0.3 } },
    shapes: [{ name: 'block', type: 'rectangle', origin: [0, 0], size: [1, 1], fill: 'jelly' }],
    conditions: [{ on: ['block.left'], type: 'wall' }],
    mesh: { size: 0.5 },
    time: { end: 1, step: 0.1 },
    monitors: [{ name: 'tip', type: 'point', at: [1, 1], field: 'displacement' }],
    ...changes,
  };
  return JSON.stringify(document, null, 2);
}

/** Every step asked of any fake in this process. */
export const requests: StepRequest[] = [];

let seemingMilliseconds = 0;
const realNow = performance.now.bind(performance);
performance.now = () => realNow() + seemingMilliseconds;

const behaviourOf = (model: Model): Behaviour => JSON.parse(model.description);

/** A point that goes round the unit circle once a second, each step from the last. Steady, it is at (3, 4) x load. */
class Oscillator implements Simulation {
  readonly cells: number;
  readonly unknowns: number;
  private readonly behaviour: Behaviour;
  private state: Float64Array = Float64Array.of(0, 1, 0);

  constructor(
    private readonly model: Model,
    private readonly mesh: Mesh,
  ) {
    this.cells = mesh.cellRegions.length;
    this.unknowns = mesh.coordinates.length;
    this.behaviour = behaviourOf(model);
  }

  step({ to, careful }: StepRequest): StepResult {
    const { hard, throwsFrom = Infinity, milliseconds = 0, seemingSeconds = 0 } = this.behaviour;
    const [time, x, y] = this.state;
    requests.push({ to, careful });
    pause(milliseconds);
    seemingMilliseconds += 1000 * seemingSeconds;
    this.model.gravity[1].at([0, 0], to);
    if (to >= throwsFrom) throw new RangeError('index out of bounds');
    if (hard && to > hard.from && time < hard.to && to - time > hard.longest && !(careful && hard.careHelps))
      return {
        iterations: 9,
        factorisations: 1,
        failure: { cause: 'It diverged.', remedy: 'Ease it.', at: [0.5, 0.25] },
      };
    const [cos, sin] = [Math.cos(2 * Math.PI * (to - time)), Math.sin(2 * Math.PI * (to - time))];
    const position = this.model.time === 'steady' ? [3 * to, 4 * to] : [cos * x - sin * y, sin * x + cos * y];
    this.state = Float64Array.of(to, ...position);
    return { iterations: 2, factorisations: 0 };
  }

  monitors(): number[] {
    const [time, x, y] = this.state;
    return [x, time >= (this.behaviour.notFiniteFrom ?? Infinity) ? NaN : y];
  }

  balances() {
    return Object.fromEntries(Object.keys(balanceUnits).map((name) => [name, 1]));
  }

  warnings(): string[] {
    const [from, to] = this.behaviour.warnsBetween ?? [Infinity, Infinity];
    return this.state[0] >= from && this.state[0] <= to ? ['The mesh is coarse.'] : [];
  }

  frame(): Frame {
    const frame = meshFrame(this.mesh, this.model.materials);
    const values = new Float32Array(frame.points.length / 3).fill(this.state[1]);
    return { ...frame, fields: [{ name: 'pressure', components: 1, values }] };
  }

  save(): SavedState {
    return { state: this.state };
  }

  restore({ state }: SavedState): void {
    this.state = state;
  }
}

const refusal = { path: 'monitors[0].at', cause: 'The fake refuses this.', remedy: 'Ask nicely.' };

/** Stands in for the registry of methods. */
export const methods: Record<'monolithic', Method> = {
  monolithic: {
    refusals: (model) => (behaviourOf(model).refuses === 'case' ? [refusal] : []),
    estimate: (_, cells) => ({ unknowns: 5 * cells, bytes: 10_000 * cells }),
    start(model, mesh) {
      if (behaviourOf(model).refuses === 'mesh') throw new InputError(refusal);
      return new Oscillator(model, mesh);
    },
  },
};
