import type { Problem } from '../solver/case/problem';
import { composeReport, type Report } from '../solver/report/report';
import type { ReportSettings } from '../solver/results/view-settings';
import { problemsOf } from './problems';

export interface ReportJob {
  folder: string;
  resourcesFolder: string;
  settings: ReportSettings;
}

export type ReportOutcome = Report | { problems: Problem[] };

function perform({ folder, resourcesFolder, settings }: ReportJob): ReportOutcome {
  try {
    return composeReport(folder, resourcesFolder, settings);
  } catch (error) {
    return { problems: problemsOf(error) };
  }
}

// The entry of the utility process that composes a report. Main ends it once it has answered.
process.parentPort.on('message', ({ data }) => process.parentPort.postMessage(perform(data as ReportJob)));
