import { z } from 'zod';
import { reportSettingsSchema } from '../solver/results/view-settings';

export const reportRequestSchemas = {
  composeReport: z.strictObject({ folder: z.int().nonnegative(), settings: reportSettingsSchema }),
  // It prints the report that was last composed, so no page of the window's making is ever loaded.
  printReport: z.strictObject({}),
};

export interface ReportAnswers {
  /** The HTML file; null if a later request overtook this one. */
  composeReport: string | null;
  printReport: Uint8Array;
}
