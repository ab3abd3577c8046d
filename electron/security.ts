import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { app, protocol, session } from 'electron';
import { styleSource as reportStyleSource } from '../solver/report/style';
import { isInside } from './paths';

const scheme = 'couplet';
const origin = `${scheme}://app`;
export const pageUrl = `${origin}/index.html`;

const contentPolicy = [
  "default-src 'none'",
  "script-src 'self'",
  // The preview of a report inherits this policy.
  `style-src 'self' ${reportStyleSource}`,
  "font-src 'self'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const mediaTypes: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

async function servePageFile(pageFolder: string, url: string): Promise<Response> {
  const file = join(pageFolder, new URL(url).pathname);
  const mediaType = mediaTypes[extname(file)];
  const body = mediaType && isInside(pageFolder, file) && (await readFile(file).catch(() => null));
  if (!body) return new Response(null, { status: 404 });
  return new Response(new Uint8Array(body), {
    headers: { 'Content-Type': mediaType, 'Content-Security-Policy': contentPolicy },
  });
}

/** Must be called before the app is ready. */
export function secureApp(): void {
  protocol.registerSchemesAsPrivileged([{ scheme, privileges: { standard: true, secure: true } }]);
  // Name look-ups, as for a prefetch hint, bypass both the content policy and the request filter.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

/** Lets the page load its own files and nothing else. */
export function secureSession(pageFolder: string): void {
  const { defaultSession } = session;
  protocol.handle(scheme, ({ url }) => servePageFile(pageFolder, url));
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !url.startsWith(`${origin}/`) && !url.startsWith('devtools://') }),
  );
  defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.on('will-download', (event) => event.preventDefault());
  // With any language set, Chromium downloads its dictionary.
  defaultSession.setSpellCheckerLanguages([]);
}
