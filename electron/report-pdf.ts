import { randomUUID } from 'node:crypto';
import { BrowserWindow, session, type Session } from 'electron';
import { runningFooter, runningHeader } from '../solver/report/page-margins';
import type { Report } from '../solver/report/page';

const scheme = 'couplet';
const pages = new Map<string, string>();
let sealed: Session | undefined;

/** A session in memory that can load the reports being printed, and nothing else. */
function sealedSession(): Session {
  if (sealed) return sealed;
  sealed = session.fromPartition('report');
  const headers = { 'Content-Type': 'text/html; charset=utf-8' };
  sealed.protocol.handle(scheme, ({ url }) => new Response(pages.get(url), { headers }));
  sealed.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !pages.has(url) }));
  sealed.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  sealed.setSpellCheckerLanguages([]);
  return sealed;
}

export async function printToPdf(report: Report): Promise<Uint8Array> {
  const url = `${scheme}://report/${randomUUID()}`;
  pages.set(url, report.html);
  const window = new BrowserWindow({
    show: false,
    webPreferences: { session: sealedSession(), sandbox: true, javascript: false, spellcheck: false },
  });
  try {
    await window.loadURL(url);
    return await window.webContents.printToPDF({
      pageSize: 'A4',
      preferCSSPageSize: true,
      printBackground: true,
      displayHeaderFooter: true,
      headerTemplate: runningHeader(report),
      footerTemplate: runningFooter(report),
    });
  } finally {
    window.destroy();
    pages.delete(url);
  }
}
