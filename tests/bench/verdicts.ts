export const report = (label: string, text: string): void => console.log(`${label.padEnd(10)}${text}`);

export function verdict(met: boolean): string {
  if (!met) process.exitCode = 1;
  return met ? 'met' : 'MISSED';
}
