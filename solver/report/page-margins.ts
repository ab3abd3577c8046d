import { markup, type Content } from './html';
import type { Report } from './page';
import { fontFamily } from './style';

const line = (left: string, right: Content): string =>
  markup`<div style="display: flex; gap: 24px; width: 100%; margin: 4mm 9.4%; color: #626c7c; -webkit-print-color-adjust: exact; text-rendering: geometricPrecision; font: 6pt ${fontFamily}">
<span style="flex: 1; overflow: hidden; white-space: nowrap; text-overflow: ellipsis">${left}</span><span>${right}</span></div>`
    .markup;

/** Chromium prints these in the margins of every page, a third larger than written, and fills in the spans. */
export const runningHeader = ({ title }: Report): string => line(title, 'Analysis report');
export const runningFooter = ({ byline }: Report): string =>
  line(byline, markup`Page <span class="pageNumber"></span> of <span class="totalPages"></span>`);
