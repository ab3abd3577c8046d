import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { InputError } from '../../case/problem';
import { listExamples, type Example } from '../../io/examples';
import { readReference, type Reference } from '../../io/reference';
import { readCase, suggestExample } from '../case-source';
import { compare, comparisonAlignment, comparisonHeading, type Comparison } from '../comparison';
import { exitCode, type ExitCode } from '../exit-code';
import { resourcesFolder, verificationPage } from '../installation';
import { solve, type Outcome } from '../solve';
import { tableLines } from '../table';
import { print, tell } from '../terminal';
import { readPage, updatePage } from '../verification-page';

type Benchmark = Example & { reference: Reference };

function chooseBenchmarks(names: string[]): Benchmark[] {
  const benchmarks = listExamples(resourcesFolder).flatMap((example) => {
    const reference = readReference(example);
    return reference ? [{ ...example, reference }] : [];
  });
  if (names.length === 0) return benchmarks;
  return [...new Set(names)].map((name) => {
    const benchmark = benchmarks.find(({ id }) => id === name);
    if (benchmark) return benchmark;
    const cause = 'No example of this name has reference values.';
    throw new InputError({ path: name, cause, remedy: suggestExample(name, benchmarks) });
  });
}

async function solveAndDiscard({ path }: Example): Promise<Outcome> {
  const folder = mkdtempSync(join(tmpdir(), 'couplet-verify-'));
  // On `exit` too, for a second Ctrl-C.
  const discard = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  process.on('exit', discard);
  try {
    return await solve({ command: 'run', request: { text: readCase(path).text, caseFolder: dirname(path), folder } });
  } finally {
    process.off('exit', discard);
    discard();
  }
}

export async function verify(names: string[], options: { table?: string }): Promise<ExitCode> {
  const benchmarks = chooseBenchmarks(names);
  const page = options.table ?? (existsSync(verificationPage) ? verificationPage : undefined);
  // Refuse a page with no place for the table now, and not after the runs.
  if (page !== undefined) readPage(page);

  const comparisons: Comparison[] = [];
  let [verified, passed] = [0, 0];
  for (const benchmark of benchmarks) {
    tell(`${benchmark.id} (${verified + 1} of ${benchmarks.length})`);
    const outcome = await solveAndDiscard(benchmark);
    if (outcome.summary.status === 'stopped') break;
    const found = compare(benchmark.id, benchmark.reference, outcome);
    const rows = found.map(({ cells }) => cells);
    if (page !== undefined) updatePage(page, benchmark.id, rows);
    comparisons.push(...found);
    verified++;
    if (outcome.summary.status === 'finished' && !found.some(({ missed }) => missed)) passed++;
  }

  const table = tableLines([comparisonHeading, ...comparisons.map(({ cells }) => cells)], comparisonAlignment);
  const stopped = verified < benchmarks.length ? ` Stopped with ${benchmarks.length - verified} not run.` : '';
  print(...table, '', `Examples within tolerance: ${passed} of ${benchmarks.length}.${stopped}`);
  return passed === benchmarks.length ? exitCode.done : exitCode.failed;
}
