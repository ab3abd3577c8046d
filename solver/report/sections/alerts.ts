import { markup, type Content } from '../html';
import type { Subject } from '../subject';
import { place, seconds } from '../wording';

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

export const alerts = (subject: Subject): Content => [
  unfinished(subject),
  subject.damage.length > 0 &&
    markup`<p class="alert"><b>Some of the results cannot be read.</b> ${subject.damage.join(' ')}</p>`,
];
