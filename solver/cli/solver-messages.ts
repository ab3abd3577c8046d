import type { Problem } from '../case/problem';
import type { Summary } from '../io/summary';
import type { RunEvent } from '../run/events';
import type { ResumeRequest, RunRequest } from '../run/run-case';

export type Job =
  /** With `fresh`, the request's folder is only the base of a name that no other run has. */
  { command: 'run'; request: RunRequest; fresh?: boolean } | { command: 'resume'; request: ResumeRequest };

export type ThreadMessage =
  | Exclude<RunEvent, { type: 'frame' | 'monitors' }>
  | { type: 'ended'; summary: Summary }
  | { type: 'refused'; problems: Problem[] };
