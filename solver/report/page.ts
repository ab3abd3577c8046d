import { version } from '../../package.json';
import type { Summary } from '../results/summary';
import type { ReportSettings } from '../results/view-settings';
import { numbered, section } from './blocks';
import { Html, markup, type Content } from './html';
import { styleSheet, styleSource } from './style';

/** The part of a report that is slow to make, which its title, author and notes do not touch. Plain data. */
export interface Contents {
  name: string;
  description: string;
  status: Summary['status'];
  isSteady: boolean;
  parts: Record<'alerts' | 'sections' | 'listing', { markup: string }>;
}

export interface Report {
  /** One file that needs no other. */
  html: string;
  title: string;
  /** Who made it, when, and whether the run finished. */
  byline: string;
}

const contentPolicy = `default-src 'none'; img-src data:; style-src ${styleSource}; base-uri 'none'; form-action 'none'`;
const statusWords = { finished: 'Finished', stopped: 'Stopped early', failed: 'Failed', running: 'Not finished' };

function titleBlock(
  { name, description, status, isSteady }: Contents,
  title: string,
  author: string,
  date: string,
): Html {
  const facts = [
    ['Author', author],
    ['Date', date],
    ['Case', title === name ? '' : name],
    ['Run', `${statusWords[status]}, ${isSteady ? 'steady' : 'transient'}`],
    ['Software', `Couplet ${version}`],
  ].filter(([, value]) => value);
  return markup`<header><div class="kind">Analysis report</div><h1>${title}</h1>
${description && markup`<p>${description}</p>`}
<dl>${facts.map(([term, value]) => markup`<div><dt>${term}</dt><dd>${value}</dd></div>`)}</dl></header>`;
}

function signatures(author: string): Content {
  const line = (role: string, name = ''): Content =>
    markup`<b>${role}</b><span>${name}</span><span></span><span></span>
<small></small><small>Name</small><small>Signature</small><small>Date</small>`;
  const lines = [line('Prepared by', author), line('Checked by'), line('Approved by')];
  return section('Signatures', markup`<div class="signatures">${lines}</div>`);
}

export function assemblePage(contents: Contents, settings: Omit<ReportSettings, 'views'>): Report {
  const { name, status, parts } = contents;
  const [title, author, notes] = [settings.title.trim() || name, settings.author.trim(), settings.notes.trim()];
  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  const page = markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Html(contentPolicy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><style>${new Html(styleSheet)}</style></head>
<body>${titleBlock(contents, title, author, date)}${new Html(parts.alerts.markup)}
${notes && markup`<h3>Notes</h3><p class="notes">${notes}</p>`}
${new Html(parts.sections.markup)}${signatures(author)}${new Html(parts.listing.markup)}</body></html>\n`;
  const caveat = status === 'finished' ? '' : `Run: ${statusWords[status].toLowerCase()}`;
  return { html: numbered(page), title, byline: [caveat, date, author].filter(Boolean).join(' · ') };
}
