import type { RunEvent } from '../../solver/run/events';
import type { JobMessage, Outcome } from '../jobs';

/** Keeps one frame in flight and only the newest waiting, so that a slow window skips frames instead of queuing them. */
export class PacedSender {
  private drawing = false;
  private waiting: RunEvent | null = null;

  constructor(private readonly post: (message: JobMessage) => void) {}

  send(event: RunEvent): void {
    if (event.type !== 'frame') return this.post(event);
    this.waiting = event;
    if (!this.drawing) this.postWaiting();
  }

  frameDrawn(): void {
    this.drawing = false;
    this.postWaiting();
  }

  finish(outcome: Outcome): void {
    this.postWaiting();
    this.post(outcome);
  }

  private postWaiting(): void {
    if (!this.waiting) return;
    this.post(this.waiting);
    this.waiting = null;
    this.drawing = true;
  }
}
