export interface Verdict {
  title: string;
  /** `none`: the question does not arise in this case. */
  grade: 'good' | 'doubtful' | 'poor' | 'none';
  /** One or two plain sentences, with the number. */
  finding: string;
  advice?: string;
  /** A place and an instant to look at. */
  at?: number[];
  time?: number;
}
