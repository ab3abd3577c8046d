import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { onTestFinished } from 'vitest';

/** An empty folder that lasts as long as the test. */
export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'couplet-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export const readText = (...path: string[]): string => readFileSync(join(...path), 'utf8');

export function readMonitors(folder: string): { header: string[]; rows: number[][] } {
  const [header, ...rows] = Papa.parse<string[]>(readText(folder, 'monitors.csv').trimEnd(), { delimiter: ',' }).data;
  return { header, rows: rows.map((row) => row.map(Number)) };
}

export function listedFrames(folder: string): { time: number; file: string }[] {
  const entries = readText(folder, 'results.pvd').matchAll(/timestep="([^"]*)".*file="([^"]*)"/g);
  return [...entries].map(([, time, file]) => ({ time: Number(time), file }));
}

/** Every file below a folder, with its bytes. */
export function contents(folder: string): Record<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, readFileSync(join(folder, name), 'latin1')]));
}

/** What two runs of one case must have in common: all but the files that record the clock. */
export function results(folder: string): Record<string, string> {
  const clocked = /^(summary\.json|couplet\.log|checkpoint(-previous)?\.bin)$/;
  return Object.fromEntries(Object.entries(contents(folder)).filter(([name]) => !clocked.test(name)));
}
