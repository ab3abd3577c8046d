import type { Problem } from '../solver/case/problem';
import type { Command, Requests } from './requests';

/** The window knows files and folders by number, and so can name only those that main has given it. */
export interface CaseFile {
  id: number;
  name: string;
  /** For display. Null for an example, which is never written to. */
  location: string | null;
}

export interface CaseText {
  file: CaseFile;
  text: string;
}

export interface RunFolder {
  id: number;
  location: string;
}

export interface ExampleCard {
  id: string;
  name: string;
  description: string;
  physics: 'fluid' | 'solid' | 'coupled';
  /** Time steps to the end; 0 in a steady case. */
  steps: number;
  /** A data URL. */
  picture: string | null;
}

/** What main answers, where a request has an answer. Null means that there is nothing, or that the user cancelled. */
interface Answers {
  listExamples: ExampleCard[];
  newCase: CaseText;
  readExample: CaseText;
  readStartupCase: CaseText | null;
  chooseCase: CaseText | null;
  saveCase: boolean;
  confirmLeaving: boolean;
  startRun: RunFolder;
}

export type Answer<Name extends keyof Requests> = Name extends keyof Answers ? Answers[Name] : unknown;
export type Reply<Name extends keyof Requests> = { answer: Answer<Name> } | { problems: Problem[] };

/** `killed`: Couplet ended the process. `crashed`: something else did. */
export type Loss = 'killed' | 'crashed';

/** What main tells the window unasked. */
export type Notice =
  | { type: 'command'; command: Command }
  | ({ type: 'saved' } & CaseText)
  | { type: 'save-failed'; problems: Problem[] }
  | { type: 'job-lost'; job: number; loss: Loss };

/** All that the preload script gives the page, as `window.couplet`. A job's port arrives as a window message. */
export interface Bridge {
  request<Name extends keyof Requests>(name: Name, details: Requests[Name]): Promise<Reply<Name>>;
  onNotice(listener: (notice: Notice) => void): void;
}

export const channels = { request: 'request', notice: 'notice', port: 'port' } as const;
