import { Worker } from 'node:worker_threads';
import type { MonitorColumn } from '../case/monitor-columns';
import { InputError } from '../case/problem';
import type { Summary } from '../io/summary';
import { clockSeconds } from '../run/pacing';
import { exitCode } from './exit-code';
import { solverThreadScript } from './installation';
import { progressDisplay } from './progress';
import type { Job, ThreadMessage } from './solver-messages';
import { isInteractive, showStatus, tell } from './terminal';

export interface Outcome {
  summary: Summary;
  /** Absent if there was nothing to do. */
  started?: { folder: string; columns: MonitorColumn[] };
}

const stopSignals = ['SIGINT', 'SIGTERM'] as const;
/** npm passes on a Ctrl-C that the terminal has already delivered. */
const echoSeconds = 0.25;

function onInterrupt(stop: () => void): () => void {
  let first: number | undefined;
  const interrupt = (): void => {
    if (first === undefined) {
      first = clockSeconds();
      tell('Stopping after this step. Press Ctrl-C again to quit at once.');
      stop();
    } else if (clockSeconds() - first > echoSeconds) {
      process.exit(exitCode.interrupted);
    }
  };
  for (const signal of stopSignals) process.on(signal, interrupt);
  return () => stopSignals.forEach((signal) => process.off(signal, interrupt));
}

/** Runs a job and shows its progress. The solver has its own thread, so that Ctrl-C is heard during a long step. */
export async function solve(job: Job): Promise<Outcome> {
  const worker = new Worker(solverThreadScript, { workerData: job });
  const stopListening = onInterrupt(() => worker.postMessage('stop'));
  const showProgress = progressDisplay();
  let started: Outcome['started'];
  try {
    return await new Promise((resolve, reject) => {
      worker.on('error', reject);
      worker.on('exit', () => reject(new Error('The solver ended without a result.')));
      worker.on('message', (message: ThreadMessage) => {
        switch (message.type) {
          case 'stage':
            if (isInteractive()) showStatus(`${message.stage}...`);
            return;
          case 'started':
            started = message;
            return;
          case 'progress':
            return showProgress(message.progress);
          case 'log':
            return tell(message.level === 'info' ? message.text : `${message.level}: ${message.text}`);
          case 'ended':
            return resolve({ summary: message.summary, started });
          case 'refused':
            return reject(new InputError(message.problems));
        }
      });
    });
  } finally {
    stopListening();
  }
}
