import { InputError } from '../../case/problem';

export const limits = { bytes: 500e6, elements: 5e6, nodes: 15e6, groups: 10_000 };

export const exportAgain = 'Export the mesh again, and check that the whole file was copied.';

export function refuse(cause: string, remedy = exportAgain, line?: number): never {
  throw new InputError({ path: '', cause, remedy, ...(line === undefined ? {} : { line }) });
}

export function checkLimit(count: number, what: keyof typeof limits): void {
  if (count <= limits[what]) return;
  refuse(
    `The file has more than ${limits[what].toLocaleString('en')} ${what}, which is the most that Couplet reads.`,
    what === 'groups' ? 'Export it with fewer groups.' : 'Export a coarser mesh.',
  );
}

/** Text from a file that may be damaged, made fit for a message. */
export const excerpt = (text: string): string => `"${text.slice(0, 40).replace(/[\p{Cc}\ufffd]/gu, '?')}"`;
