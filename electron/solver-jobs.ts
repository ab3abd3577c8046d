import { shell, type WebContents } from 'electron';
import { freshFolder } from '../solver/io/run-folder';
import type { Job } from './jobs';
import type { RunFolder } from './messages';
import { displayPath, GrantedPaths } from './paths';
import { SolverProcess } from './solver-process';

/** The work of one window: at most one mesh preview and one run at a time. */
export class SolverJobs {
  private readonly folders = new GrantedPaths();
  private mesher?: SolverProcess;
  private solver?: SolverProcess;

  constructor(private readonly page: WebContents) {}

  get isRunning(): boolean {
    return this.solver?.isWorking ?? false;
  }

  mesh(job: number, text: string): void {
    this.mesher?.kill();
    this.mesher = new SolverProcess(this.page, job, { type: 'mesh', text });
  }

  run(job: number, text: string, resultsBase: string): RunFolder {
    const folder = freshFolder(resultsBase);
    this.solve(job, { type: 'run', text, folder });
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
    this.mesher?.kill();
    await this.stopRun();
  }

  private solve(id: number, job: Job): void {
    // The run of a case that was just closed may still be stopping.
    this.solver?.kill();
    this.solver = new SolverProcess(this.page, id, job);
  }
}
