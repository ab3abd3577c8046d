import { version } from '../../../package.json';
import type { Summary } from '../../results/summary';
import { markup, type Content } from '../html';
import type { Subject } from '../subject';
import { place, seconds } from '../wording';

export interface Heading {
  title: string;
  author: string;
  date: string;
  notes: string;
}

export const statusWords: Record<Summary['status'], string> = {
  finished: 'Finished',
  stopped: 'Stopped early',
  failed: 'Failed',
  running: 'Not finished',
};

function unfinished({ results: { summary }, model, extent }: Subject): Content {
  const { status, failure, time } = summary;
  if (status === 'finished') return false;
  const reached =
    model.time === 'steady' ? 'before the full load' : `at ${seconds(time)} of ${seconds(model.time.end)}`;
  const headline = {
    failed: `This run failed ${reached}${failure?.at ? `, near ${place(failure.at, extent)}` : ''}.`,
    stopped: `This run was stopped ${reached}.`,
    running: `This run had not finished: it was still going, or had been cut off, ${reached}.`,
  }[status];
  return markup`<p class="alert ${status}"><b>${headline}</b> What follows is incomplete.</p>`;
}

export function opening(subject: Subject, { title, author, date, notes }: Heading): Content {
  const { model, results, damage } = subject;
  const facts = [
    ['Author', author],
    ['Date', date],
    ['Case', title === model.name ? '' : model.name],
    ['Run', `${statusWords[results.summary.status]}, ${model.time === 'steady' ? 'steady' : 'transient'}`],
    ['Software', `Couplet ${version}`],
  ].filter(([, value]) => value);
  return markup`<header><div class="kind">Analysis report</div><h1>${title}</h1>
${model.description && markup`<p>${model.description}</p>`}
<dl>${facts.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl></header>
${unfinished(subject)}
${damage.length > 0 && markup`<p class="alert"><b>Some of the results cannot be read.</b> ${damage.join(' ')}</p>`}
${notes && markup`<h3>Notes</h3><p class="notes">${notes}</p>`}\n`;
}
