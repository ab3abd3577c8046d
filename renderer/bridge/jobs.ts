import { isOutcome, type JobEvent, type JobMessage, type Outcome, type WindowMessage } from '../../electron/jobs';
import type { Loss } from '../../electron/messages';
import { problemsOf } from '../../electron/problems';

export type JobEnd = Outcome | { type: 'lost'; loss: Loss };

interface Watcher {
  onEvent?: (event: JobEvent) => void;
  end(end: JobEnd): void;
  port?: MessagePort;
}

const watchers = new Map<number, Watcher>();
let lastJob = 0;

function finish(job: number, end: JobEnd): void {
  const watcher = watchers.get(job);
  watchers.delete(job);
  watcher?.port?.close();
  watcher?.end(end);
}

window.addEventListener('message', ({ source, data: job, ports: [port] }: MessageEvent<number>) => {
  if (source !== window || !port) return;
  const watcher = watchers.get(job);
  if (!watcher) return port.close();
  watcher.port = port;
  port.onmessage = ({ data: message }: MessageEvent<JobMessage>) => {
    if (isOutcome(message)) return finish(job, message);
    watcher.onEvent?.(message);
    // Two frames of the screen: the view draws in the first. A hidden window gets none, and so asks for nothing.
    if (message.type === 'frame') {
      requestAnimationFrame(() => requestAnimationFrame(() => port.postMessage('drawn' satisfies WindowMessage)));
    }
  };
});

window.couplet.onNotice((notice) => {
  if (notice.type === 'job-lost') finish(notice.job, { type: 'lost', loss: notice.loss });
});

/** Follows the job that `start` asks main for, to its end. Never rejects. */
export function followJob(start: (job: number) => Promise<unknown>, onEvent?: Watcher['onEvent']): Promise<JobEnd> {
  const job = ++lastJob;
  return new Promise((end) => {
    watchers.set(job, { onEvent, end });
    start(job).catch((error: unknown) => finish(job, { type: 'refused', problems: problemsOf(error) }));
  });
}
