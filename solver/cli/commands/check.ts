import { formatBytes, formatCount, formatNumber } from '../../run/format';
import { checkCase } from '../../run/prepare';
import { readCase } from '../case-source';
import { exitCode, type ExitCode } from '../exit-code';
import { tableLines } from '../table';
import { print } from '../terminal';

export function check(name: string, options: { set?: string[] }): ExitCode {
  const { model, cells, unknowns, bytes } = checkCase(readCase(name).text, options.set);
  const { time } = model;
  const rows = [
    ['Method', model.method.type],
    ['Time', time === 'steady' ? time : `${formatNumber(time.end)} s in steps of ${formatNumber(time.step)} s`],
    ['Cells', formatCount(cells)],
    ['Unknowns', formatCount(unknowns)],
    ['Memory', `about ${formatBytes(bytes)}`],
  ];
  print(`"${model.name}" is ready to run.`, ...tableLines(rows, 'll'));
  return exitCode.done;
}
