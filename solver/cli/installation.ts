import { fileURLToPath } from 'node:url';

/** The source and the bundle both lie two folders below the package. */
const inPackage = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const resourcesFolder = inPackage('resources');
export const verificationPage = inPackage('docs/verification.md');
export const solverThreadScript = inPackage('dist/cli/solver-thread.js');
