import type { ReportSettings } from '../results/view-settings';
import { numbered } from './blocks';
import { firstMesh } from './first-mesh';
import { Html, markup } from './html';
import { checks } from './sections/checks';
import { caseListing, signatures } from './sections/closing';
import { comparison } from './sections/comparison';
import { fields } from './sections/fields';
import { histories } from './sections/histories';
import { keyResults } from './sections/key-results';
import { materials } from './sections/materials';
import { meshSection } from './sections/mesh';
import { method } from './sections/method';
import { modelSection } from './sections/model';
import { opening, statusWords } from './sections/opening';
import { styleSheet, styleSource } from './style';
import { readSubject } from './subject';

export interface Report {
  /** One file that needs no other. */
  html: string;
  title: string;
  byline: string;
}

const contentPolicy = `default-src 'none'; img-src data:; style-src ${styleSource}; base-uri 'none'; form-action 'none'`;

/** The report of a results folder, in whatever state the run is. It needs no display. */
export function composeReport(folder: string, resourcesFolder: string, settings: ReportSettings): Report {
  const subject = readSubject(folder, resourcesFolder, settings.views);
  const { model, results } = subject;
  const [title, author] = [settings.title.trim() || model.name, settings.author.trim()];
  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  const first = subject.nearest(0);
  const mesh = first && firstMesh(first.frame, model);
  const body = [
    opening(subject, { title, author, date, notes: settings.notes.trim() }),
    keyResults(subject),
    checks(subject),
    comparison(subject),
    modelSection(subject, mesh),
    materials(subject),
    meshSection(subject, mesh),
    method(subject),
    fields(subject, settings.views),
    histories(subject),
    signatures(author),
    caseListing(subject),
  ];
  const page = markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Html(contentPolicy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><style>${new Html(styleSheet)}</style></head>
<body>${body}</body></html>\n`;
  const { status } = results.summary;
  const caveat = status === 'finished' ? '' : `Run: ${statusWords[status].toLowerCase()}`;
  return { html: numbered(page), title, byline: [caveat, date, author].filter(Boolean).join(' · ') };
}
