import { z } from 'zod';

export const largestCaseBytes = 16e6;

const id = z.int().nonnegative();
const text = z.string().max(largestCaseBytes);
const nothing = z.strictObject({});
const command = z.enum(['new', 'undo', 'redo', 'open', 'save', 'saveAs', 'close', 'run', 'stop', 'resume', 'fit', 'toggleEdges']);

/** All that the window may ask of main. No request holds a path. */
export const requestSchemas = {
  listExamples: nothing,
  readExample: z.strictObject({ example: z.string().max(200) }),
  readStartupCase: nothing,
  chooseCase: nothing,
  saveCase: z.strictObject({ file: id, text, choosePlace: z.boolean() }),
  confirmLeaving: nothing,
  // Main keeps the unsaved text, so that it can offer to save it even if the window no longer answers.
  reportState: z.strictObject({ unsaved: z.strictObject({ file: id, text }).nullable(), enabled: z.array(command) }),
  newCase: nothing,
  startPreview: z.strictObject({ job: id, file: id, text }),
  cancelPreview: nothing,
  startRun: z.strictObject({ job: id, file: id, text }),
  resumeRun: z.strictObject({ job: id, folder: id }),
  stopRun: nothing,
  revealRun: z.strictObject({ folder: id }),
};

export type Requests = { [Name in keyof typeof requestSchemas]: z.infer<(typeof requestSchemas)[Name]> };
export type Command = z.infer<typeof command>;
