import type { Problem } from '../solver/case/problem';
import type { Summary } from '../solver/io/summary';
import type { Mesh } from '../solver/mesh/mesh';
import type { RunEvent } from '../solver/run/events';

/** One utility process does one job, and exits. */
export type Job =
  { type: 'mesh'; text: string } | { type: 'run'; text: string; folder: string } | { type: 'resume'; folder: string };

/** From main to the process. `start` carries the port to the window. */
export type Order = { type: 'start'; job: Job } | { type: 'stop' };

export type Outcome =
  { type: 'meshed'; mesh: Mesh } | { type: 'ended'; summary: Summary } | { type: 'refused'; problems: Problem[] };

/**
 * From the process to the window. The window answers each frame with `drawn`, and the outcome, which comes last, by
 * closing the port.
 */
export type JobMessage = RunEvent | Outcome;
export type WindowMessage = 'drawn';
