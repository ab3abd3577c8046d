import type { Problem } from '../solver/case/problem';
import type { Contents } from '../solver/report/page';
import { composeContents } from '../solver/report/report';
import type { PinnedView } from '../solver/results/view-settings';
import { problemsOf } from './problems';

export interface ReportJob {
  folder: string;
  resourcesFolder: string;
  views: PinnedView[];
}

export type ReportOutcome = Contents | { problems: Problem[] };

function perform({ folder, resourcesFolder, views }: ReportJob): ReportOutcome {
  try {
    return composeContents(folder, resourcesFolder, views);
  } catch (error) {
    return { problems: problemsOf(error) };
  }
}

// The entry of the utility process that composes a report. Main ends it once it has answered.
process.parentPort.on('message', ({ data }) => process.parentPort.postMessage(perform(data as ReportJob)));
