import { join } from 'node:path';
import { monitorColumns } from '../case/monitor-columns';
import { writeFileAtomically } from '../io/atomic-file';
import { writeCheckpoint } from '../io/checkpoint-store';
import { FrameStore } from '../io/frame-store';
import { fileNames } from '../io/layout';
import { appendMonitorRows, writeMonitorFile } from '../io/monitor-file';
import { writeSummary, type Failure, type Summary } from '../io/summary';
import type { Checkpoint } from './checkpoint';
import { isFrameDue } from './frame-schedule';
import { Journal } from './journal';
import { MonitorHistory } from './monitor-history';
import { clockSeconds } from './pacing';
import type { Run } from './run';
import type { StepState } from './step-control';

/** Keeps the results of a run, and its folder up to date with them. */
export class Recorder {
  readonly journal: Journal;
  readonly history: MonitorHistory;
  steps: number;
  private store?: FrameStore;
  private rowsWritten = 0;

  constructor(private readonly run: Run) {
    const { folder, model, observer, checkpoint } = run;
    this.journal = new Journal(folder, observer, checkpoint?.warnings);
    this.history = new MonitorHistory(monitorColumns(model), checkpoint?.monitors);
    this.steps = checkpoint?.steps ?? 0;
  }

  get time(): number {
    return this.history.lastTime ?? 0;
  }

  /** Sets the folder to the start of the run or to its checkpoint, dropping whatever came later. */
  open(): void {
    const { folder, text } = this.run;
    writeFileAtomically(join(folder, fileNames.case), text);
    writeSummary(folder, this.summary('running'));
    const names = this.history.columns.map(({ name }) => name);
    writeMonitorFile(folder, names, this.history.rows());
    this.rowsWritten = this.history.length;
    this.frames.writeList();
  }

  /** Adds a row of monitors, and the frame if one is due. */
  add(time: number, monitors: number[]): void {
    const before = this.history.lastTime;
    this.history.add([time, ...monitors]);
    if (before === undefined || isFrameDue(this.run.model, before, time)) this.storeFrame();
  }

  /** Stores the frame of the last row, unless it has been. */
  storeFrame(): void {
    const time = this.history.lastTime;
    if (time === undefined || time === this.frames.frames.at(-1)?.time) return;
    const frame = this.run.simulation.frame();
    this.frames.add(time, frame);
    this.run.observer.onEvent?.({ type: 'frame', time, frame });
  }

  /** Writes the rows and lists the frames that have gathered. */
  flush(): void {
    appendMonitorRows(this.run.folder, this.history.rows(this.rowsWritten));
    this.rowsWritten = this.history.length;
    this.frames.writeList();
  }

  saveCheckpoint(control: StepState): void {
    const { folder, text, mesh, simulation } = this.run;
    const checkpoint: Checkpoint = {
      text,
      mesh,
      simulation: simulation.save(),
      control,
      steps: this.steps,
      wallSeconds: this.wallSeconds,
      warnings: [...this.journal.warnings],
      frames: this.frames.frames,
      monitors: this.history.values,
    };
    writeCheckpoint(folder, checkpoint);
  }

  summary(status: Summary['status'], failure?: Failure): Summary {
    return {
      version: 1,
      status,
      time: this.time,
      steps: this.steps,
      cells: this.run.simulation.cells,
      unknowns: this.run.simulation.unknowns,
      wallSeconds: Number(this.wallSeconds.toFixed(3)),
      warnings: [...this.journal.warnings],
      monitors: this.history.statistics(),
      ...(failure && { failure }),
    };
  }

  /** Made at first use, because making it writes to a disk that may be full. */
  private get frames(): FrameStore {
    return (this.store ??= new FrameStore(this.run.folder, this.run.checkpoint?.frames ?? []));
  }

  private get wallSeconds(): number {
    return (this.run.checkpoint?.wallSeconds ?? 0) + clockSeconds() - this.run.began;
  }
}
