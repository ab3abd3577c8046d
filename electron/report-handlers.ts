import { statSync } from 'node:fs';
import { join } from 'node:path';
import { utilityProcess } from 'electron';
import { InputError } from '../solver/case/problem';
import { fileNames } from '../solver/io/layout';
import { assemblePage, type Contents, type Report } from '../solver/report/page';
import type { ReportSettings } from '../solver/results/view-settings';
import { appPaths } from './paths';
import { printToPdf } from './report-pdf';
import type { ReportJob, ReportOutcome } from './report-process';

interface ReportHandlers {
  composeReport(details: { folder: number; settings: ReportSettings }): Promise<string | null>;
  printReport(): Promise<Uint8Array>;
}

const lost = { path: '', cause: 'The process that makes the report ended early.', remedy: 'Try again.' };

function compose(job: ReportJob, signal: AbortSignal): Promise<Contents | null> {
  const child = utilityProcess.fork(appPaths.report, [], { serviceName: 'Couplet report' });
  return new Promise<Contents | null>((resolve, reject) => {
    signal.addEventListener('abort', () => resolve(null));
    child.once('message', (outcome: ReportOutcome) =>
      'problems' in outcome ? reject(new InputError(outcome.problems)) : resolve(outcome),
    );
    child.once('exit', () => reject(new InputError(lost)));
    child.postMessage(job);
  }).finally(() => child.kill() || child.once('spawn', () => child.kill()));
}

export function reportHandlers(folderPath: (id: number) => string): ReportHandlers {
  let kept: { key: string; contents: Promise<Contents | null>; composing: AbortController } | undefined;
  let latest: Report | null = null;
  let requests = 0;

  /** Typing a title or notes does not read the frames again. */
  function contentsFor(job: ReportJob): Promise<Contents | null> {
    const key = JSON.stringify([job, statSync(join(job.folder, fileNames.summary)).mtimeMs]);
    if (kept?.key === key) return kept.contents;
    kept?.composing.abort();
    const composing = new AbortController();
    kept = { key, composing, contents: compose(job, composing.signal) };
    kept.contents.catch(() => (kept = undefined));
    return kept.contents;
  }

  return {
    async composeReport({ folder, settings }) {
      const request = ++requests;
      latest = null;
      const { views } = settings;
      const contents = await contentsFor({ folder: folderPath(folder), resourcesFolder: appPaths.resources, views });
      if (!contents || request !== requests) return null;
      latest = assemblePage(contents, settings);
      return latest.html;
    },
    async printReport() {
      if (!latest) throw new InputError({ path: '', cause: 'The report is not ready.', remedy: 'Try again.' });
      return printToPdf(latest);
    },
  };
}
