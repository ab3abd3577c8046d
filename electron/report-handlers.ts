import { utilityProcess } from 'electron';
import { InputError } from '../solver/case/problem';
import type { Report } from '../solver/report/report';
import type { ReportSettings } from '../solver/results/view-settings';
import { appPaths } from './paths';
import { printToPdf } from './report-pdf';
import type { ReportJob, ReportOutcome } from './report-process';

interface ReportHandlers {
  composeReport(details: { folder: number; settings: ReportSettings }): Promise<string | null>;
  printReport(): Promise<Uint8Array>;
}

const lost = { path: '', cause: 'The process that makes the report ended early.', remedy: 'Try again.' };

function compose(job: ReportJob, signal: AbortSignal): Promise<Report | null> {
  const child = utilityProcess.fork(appPaths.report, [], { serviceName: 'Couplet report' });
  return new Promise<Report | null>((resolve, reject) => {
    signal.addEventListener('abort', () => resolve(null));
    child.once('message', (outcome: ReportOutcome) =>
      'problems' in outcome ? reject(new InputError(outcome.problems)) : resolve(outcome),
    );
    child.once('exit', () => reject(new InputError(lost)));
    child.postMessage(job);
  }).finally(() => child.kill() || child.once('spawn', () => child.kill()));
}

export function reportHandlers(folderPath: (id: number) => string): ReportHandlers {
  let composing = new AbortController();
  let latest: Report | null = null;
  return {
    async composeReport({ folder, settings }) {
      composing.abort();
      composing = new AbortController();
      latest = null;
      const job = { folder: folderPath(folder), resourcesFolder: appPaths.resources, settings };
      const report = await compose(job, composing.signal);
      if (report) latest = report;
      return report?.html ?? null;
    },
    async printReport() {
      if (!latest) throw new InputError({ path: '', cause: 'The report is not ready.', remedy: 'Try again.' });
      return printToPdf(latest);
    },
  };
}
