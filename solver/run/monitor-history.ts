import type { MonitorColumn } from '../case/monitor-columns';
import type { Statistics } from '../io/summary';
import { signalStatistics } from '../results/statistics';

/** Every row of `monitors.csv`, time first, in one flat array. */
export class MonitorHistory {
  private readonly width: number;
  private used: number;

  constructor(
    readonly columns: MonitorColumn[],
    private store: Float64Array = new Float64Array(),
  ) {
    this.width = columns.length + 1;
    this.used = store.length;
  }

  get length(): number {
    return this.used / this.width;
  }

  get values(): Float64Array {
    return this.store.subarray(0, this.used);
  }

  get lastTime(): number | undefined {
    return this.used > 0 ? this.store[this.used - this.width] : undefined;
  }

  add(row: number[]): void {
    if (this.used === this.store.length) {
      const larger = new Float64Array(2 * this.used + this.width);
      larger.set(this.store);
      this.store = larger;
    }
    this.store.set(row, this.used);
    this.used += this.width;
  }

  rows(first = 0): number[][] {
    return Array.from({ length: this.length - first }, (_, index) => {
      const start = (first + index) * this.width;
      return [...this.store.subarray(start, start + this.width)];
    });
  }

  statistics(): Record<string, Statistics> {
    if (this.length === 0) return {};
    const times = this.column(0);
    const signals = this.columns.map((_, index) => this.column(index + 1));
    const sizes = signals.map((values) => values.reduce((size, value) => Math.max(size, Math.abs(value)), 0));
    return Object.fromEntries(
      this.columns.map(({ name, monitor, unit }, index) => {
        // A component that is zero by symmetry holds only the rounding error of the others.
        const kin = sizes.filter((_, k) => this.columns[k].monitor === monitor && this.columns[k].unit === unit);
        return [name, signalStatistics({ times, values: signals[index] }, Math.max(...kin))];
      }),
    );
  }

  private column(index: number): Float64Array {
    return new Float64Array(this.length).map((_, row) => this.store[row * this.width + index]);
  }
}
