import { shell, type WebContents } from 'electron';
import { freshFolder } from '../solver/io/run-folder';
import type { CaseSource, Job, KeptMesh } from './jobs';
import type { RunFolder } from './messages';
import { displayPath, Granted } from './paths';
import { SolverProcess } from './solver-process';

/** The work of one window: at most one preview, one file being read and one run at a time. */
export class SolverJobs {
  private readonly folders = new Granted<string>();
  private mesher?: SolverProcess;
  private kept?: KeptMesh;
  private reader?: SolverProcess;
  private solver?: SolverProcess;

  constructor(private readonly page: WebContents) {}

  get isRunning(): boolean {
    return this.solver?.isWorking ?? false;
  }

  preview(id: number, source: CaseSource): void {
    this.cancelPreview();
    const job: Job = { type: 'preview', ...source, kept: this.kept };
    this.mesher = new SolverProcess(this.page, id, job, (kept) => (this.kept = kept));
  }

  cancelPreview(): void {
    this.mesher?.kill();
  }

  inspect(id: number, path: string): void {
    this.cancelInspection();
    this.reader = new SolverProcess(this.page, id, { type: 'inspect', path });
  }

  cancelInspection(): void {
    this.reader?.kill();
  }

  run(job: number, source: CaseSource, resultsBase: string): RunFolder {
    const folder = freshFolder(resultsBase);
    this.solve(job, { type: 'run', ...source, folder });
    return { id: this.folders.grant(folder), location: displayPath(folder) };
  }

  resume(job: number, folder: number): void {
    this.solve(job, { type: 'resume', folder: this.folders.get(folder) });
  }

  reveal(folder: number): void {
    shell.showItemInFolder(this.folders.get(folder));
  }

  async stopRun(): Promise<void> {
    await this.solver?.stop();
  }

  async stopAll(): Promise<void> {
    this.cancelPreview();
    this.cancelInspection();
    await this.stopRun();
  }

  private solve(id: number, job: Job): void {
    // The run of a case that was just closed may still be stopping.
    this.solver?.kill();
    this.solver = new SolverProcess(this.page, id, job);
  }
}
