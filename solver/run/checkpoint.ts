import type { StoredFrame } from '../io/frame-store';
import type { Mesh } from '../mesh/mesh';
import type { SavedState } from '../methods/method';
import type { StepState } from './step-control';

/** All that a run needs to go on. Changing it means a new version in `io/checkpoint-format.ts`. */
export interface Checkpoint {
  /** The case that was being solved, to tell whether `case.json` has been edited since. */
  text: string;
  mesh: Mesh;
  simulation: SavedState;
  control: StepState;
  steps: number;
  wallSeconds: number;
  warnings: string[];
  frames: StoredFrame[];
  /** The rows of `monitors.csv`, which a spreadsheet may have rounded by the time that the run resumes. */
  monitors: Float64Array;
  /** The rows of `steps.csv`. */
  stepRecords: Float64Array;
}
