import type { Model } from '../case/model';
import type { Problem } from '../case/problem';
import type { Mesh } from '../mesh/mesh';
import type { Simulation } from '../methods/method';
import type { Checkpoint } from './checkpoint';
import type { RunObserver } from './events';

/** A case that is ready for its next step, and the locked folder for its results. */
export interface Run {
  folder: string;
  text: string;
  model: Model;
  mesh: Mesh;
  simulation: Simulation;
  /** What the checks before the run warned of. */
  doubts: Problem[];
  observer: RunObserver;
  /** When the work on it began, by `clockSeconds`. */
  began: number;
  /** What a resumed run goes on from. The simulation has been restored to it. */
  checkpoint?: Checkpoint;
  /** A warning that arose before the first step. */
  notice?: string;
}
