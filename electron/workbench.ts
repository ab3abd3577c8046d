import type { BrowserWindow } from 'electron';
import { CaseFiles } from './case-files';
import { exampleCards, examplePath } from './example-cards';
import { notify, serveRequests } from './ipc';
import { installMenu } from './menu';
import { problemsOf } from './problems';
import { askToSave, askToStopRun } from './prompts';
import type { Requests } from './requests';
import { SolverJobs } from './solver-jobs';

/** Joins a window to its files, its solver and the menu. */
export function attachWorkbench(window: BrowserWindow, startupPath: string | undefined): void {
  const page = window.webContents;
  const files = new CaseFiles(window);
  const jobs = new SolverJobs(page);
  const enableCommands = installMenu((command) => notify(page, { type: 'command', command }));
  let unsaved: Requests['reportState']['unsaved'] = null;
  let closing = false;

  async function save(request: Requests['saveCase']): Promise<boolean> {
    try {
      const file = await files.save(request);
      if (file) notify(page, { type: 'saved', file, text: request.text });
      return file !== null;
    } catch (error) {
      notify(page, { type: 'save-failed', problems: problemsOf(error) });
      return false;
    }
  }

  async function mayDropEdits(): Promise<boolean> {
    const edits = unsaved;
    if (!edits) return true;
    const choice = await askToSave(window, files.nameOf(edits.file));
    return choice === 'save' ? save({ ...edits, choosePlace: false }) : choice === 'discard';
  }

  window.on('close', async (event) => {
    event.preventDefault();
    if (closing) return;
    closing = true;
    if (await mayDropEdits()) {
      await jobs.stopAll();
      window.destroy();
    }
    closing = false;
  });

  page.on('render-process-gone', async () => {
    await Promise.all([jobs.stopAll(), mayDropEdits()]);
    if (!window.isDestroyed()) page.reload();
  });

  serveRequests(page, {
    listExamples: exampleCards,
    readExample: ({ example }) => files.read(examplePath(example)),
    readStartupCase() {
      const path = startupPath;
      // Once only: a case that brings the window down must not be opened again by the reload.
      startupPath = undefined;
      return path === undefined ? null : files.read(path);
    },
    chooseCase: () => files.choose(),
    saveCase: save,
    confirmLeaving: async () => (!jobs.isRunning || (await askToStopRun(window))) && mayDropEdits(),
    reportState(state) {
      unsaved = state.unsaved;
      window.setDocumentEdited(unsaved !== null);
      enableCommands(state.enabled);
    },
    newCase: () => files.create(),
    startPreview: ({ job, text }) => jobs.preview(job, { text, caseFolder: '' }),
    cancelPreview: () => jobs.cancelPreview(),
    startRun: ({ job, file, text }) => jobs.run(job, { text, caseFolder: '' }, files.resultsBase(file)),
    resumeRun: ({ job, folder }) => jobs.resume(job, folder),
    stopRun: () => jobs.stopRun(),
    revealRun: ({ folder }) => jobs.reveal(folder),
  });
}
