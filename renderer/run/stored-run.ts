import { markRaw } from 'vue';
import type { RunContents, StoredRun } from '../../electron/messages';
import { problemsOf } from '../../electron/problems';
import { noFiles } from '../../solver/case/file-references';
import { parseCase } from '../../solver/case/load';
import { monitorColumns } from '../../solver/case/monitor-columns';
import { describeProblem } from '../../solver/case/problem';
import type { Results } from '../../solver/results/results';
import type { Summary } from '../../solver/results/summary';
import { request } from '../bridge/request';
import { forgetFrames } from './frames';
import { applySummary, isGoing, keptLogLines, newRun, type LogLine, type Run } from './run';

/** Where a run stands by its folder's word, when no process of this window is there to say. */
function applyStoredSummary(run: Run, summary: Summary): void {
  const { status, time, steps, cells, unknowns } = summary;
  run.problems = [];
  applySummary(run, summary);
  if (status === 'running') Object.assign(run, { status, stage: 'solving' } satisfies Partial<Run>);
  run.size = { cells, unknowns };
  const fraction = run.time === 'steady' ? Number(status === 'finished') : time / run.time.end;
  run.progress = { time: run.time === 'steady' ? fraction : time, fraction, steps, iterations: 0, secondsLeft: null };
}

function loadCase({ text, tableFiles }: Pick<Results, 'text' | 'tableFiles'>) {
  return parseCase(text, [], (path) => tableFiles.find((table) => table.path === path)?.bytes ?? noFiles(path));
}

/** A run as it is listed, before its results are read. Throws an InputError if its case is not valid. */
export function storedRun({ name, text, tables, folder, summary, startedAt }: StoredRun): Run {
  const run = { ...newRun(name, loadCase({ text, tableFiles: tables })), folder, startedAt, isHere: false };
  applyStoredSummary(run, summary);
  return run;
}

function logLines(log: string): LogLine[] {
  const lines = log.split('\n').filter(Boolean).slice(-keptLogLines);
  return lines.map((line) => {
    const [, level, text] = /^\S+ (info|warning|error): (.*)$/.exec(line) ?? [line, 'info', line];
    return { level: level as LogLine['level'], text };
  });
}

/** Frames that have been read stay true only while a run adds to them. */
function onlyAdds(before: Results, after: Results): boolean {
  const isSame = before.frames.every(({ time }, index) => after.frames.at(index)?.time === time);
  return isSame && before.summary.status === 'running' && before.text === after.text;
}

function applyContents(run: Run, { stamp, results, log, report }: RunContents): void {
  const before = run.results;
  if (!before || !onlyAdds(before, results)) forgetFrames(run);
  // After the first reading the window's settings are the newer.
  if (!before && report) run.report = report;
  // The folder of a run that ended here has changed since, so another process has taken it up.
  if (stamp !== run.stamp && !isGoing(run)) run.isHere = false;
  [run.results, run.stamp, run.unreadable] = [markRaw(results), stamp, null];
  if (run.isHere) return;
  if (results.text !== (before ?? run).text) {
    const { text, model, document } = loadCase(results);
    Object.assign(run, { text, model: markRaw(model), document: markRaw(document), time: model.time });
  }
  run.columns = monitorColumns(run.model);
  run.series = markRaw(results.monitors.columns);
  [run.latest, run.log] = [null, logLines(log)];
  applyStoredSummary(run, results.summary);
}

/** Brings a run up to date with its folder. Never rejects. */
export async function refreshRun(run: Run): Promise<void> {
  if (!run.folder || !run.size) return;
  try {
    const contents = await request('readRun', { folder: run.folder.id, known: run.stamp });
    if (contents) applyContents(run, contents);
    else run.unreadable = null;
  } catch (error) {
    // A run that is just starting has yet to write some of its files.
    if (!run.isHere || run.status !== 'running') run.unreadable = describeProblem(problemsOf(error)[0]);
  }
}
