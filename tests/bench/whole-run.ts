// Watches the resident memory of a whole run, with its meshing and its output.
import { readFileSync } from 'node:fs';
import { runCase } from '../../solver/run/run-case';

const samples = [[], [], [], []];
const onEvent = (event) => {
  if (event.type === 'progress')
    samples[Math.min(3, Math.floor(4 * event.progress.fraction))].push(process.memoryUsage.rss());
};
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

runCase({ text: readFileSync(process.argv[2], 'utf8'), folder: process.argv[3] }, { onEvent }).then(({ status }) => {
  if (status !== 'finished') throw new Error(`The run ${status}.`);
  const peak = Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);
  console.log(JSON.stringify({ peak, quarters: samples.map((values) => Math.round(median(values) / 1e6)) }));
});
