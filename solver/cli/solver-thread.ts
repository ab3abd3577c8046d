import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../case/problem';
import { FolderTakenError, freshFolder } from '../io/run-folder';
import type { Summary } from '../io/summary';
import type { RunObserver } from '../run/events';
import { resumeRun, runCase } from '../run/run-case';
import type { Job, ThreadMessage } from './solver-messages';

const send = (message: ThreadMessage): void => parentPort?.postMessage(message);

const stop = new AbortController();
const requestStop = (): void => stop.abort();
const observer: RunObserver = {
  signal: stop.signal,
  onEvent: (event) => {
    if (event.type !== 'frame' && event.type !== 'monitors') send(event);
  },
};

async function perform(job: Job): Promise<Summary> {
  if (job.command === 'resume') return resumeRun(job.request, observer);
  if (!job.fresh) return runCase(job.request, observer);
  try {
    return await runCase({ ...job.request, folder: freshFolder(job.request.folder) }, observer);
  } catch (error) {
    // A run started at the same moment took the name while this one was meshing.
    if (error instanceof FolderTakenError) return perform(job);
    throw error;
  }
}

parentPort?.on('message', requestStop);
try {
  send({ type: 'ended', summary: await perform(workerData as Job) });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  send({ type: 'refused', problems: error.problems });
} finally {
  parentPort?.off('message', requestStop);
}
