import { bytes } from './access';

/** The head of a front's record in the analysis. Its unknowns follow, then its border's places in its parent. */
@unmanaged
export class FrontPlan {
  pivots: i32;
  border: i32;
  children: i32;
  /** Which stack takes its Schur complement. Its children's are on the other. */
  stack: i32;
  /** How many of the border's unknowns are its parent's pivots. They come first. */
  parentPivots: i32;
  lowerEntries: i32;
  upperEntries: i32;

  get unknowns(): usize {
    return changetype<usize>(this) + offsetof<FrontPlan>();
  }

  get parentPlaces(): usize {
    return this.unknowns + bytes<i32>(this.pivots + this.border);
  }

  get next(): FrontPlan {
    return changetype<FrontPlan>(this.parentPlaces + bytes<i32>(this.border));
  }
}

/**
 * The dense matrix being worked on. Its rows and columns are: those its children delayed, its own pivots (together,
 * the candidates), then its border. Only the candidates' columns and rows are held, as two panels of the same shape.
 */
@unmanaged
export class Front {
  size: i32;
  candidates: i32;
  delayed: i32;
  /** Between the columns of a panel, in bytes. */
  stride: usize;
  /** The candidates' columns. */
  lower: usize;
  /** The candidates' rows, transposed. The square they share with the columns is in `lower`. */
  upper: usize;
  /** The equation in each row and the unknown in each column. */
  rowIds: usize;
  columnIds: usize;
}

/** The head of a Schur complement on a stack: first the rows and columns that were delayed, then the border. */
@unmanaged
export class Complement {
  below: Complement;
  plan: FrontPlan;
  delayed: i32;
  stride: usize;
  values: usize;
  /** Where the free space begins while this is on top of its stack. */
  edge: usize;

  get rowIds(): usize {
    return changetype<usize>(this) + offsetof<Complement>();
  }

  get columnIds(): usize {
    return this.rowIds + bytes<i32>(this.delayed);
  }

  /** The rows' places in the parent front, as byte offsets down a column. */
  get offsets(): usize {
    return this.columnIds + bytes<i32>(this.delayed);
  }
}
