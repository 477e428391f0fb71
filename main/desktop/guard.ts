import { app, protocol, session } from 'electron';
import { readPage } from '../files/pages.ts';

const SCHEME = 'surgeplan';
export const APP_URL = `${SCHEME}://app/`;

/** Must run before Electron is ready. */
export function confineRenderers(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

/** Serves the renderer's own files, and lets nothing else load. */
export function sealSession(rendererFolder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const page = url.startsWith(APP_URL) ? await readPage(rendererFolder, new URL(url).pathname.slice(1)) : undefined;
    return page ? new Response(page.bytes, { headers: page.headers }) : new Response('', { status: 404 });
  });
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: ![APP_URL, 'data:', 'blob:'].some((allowed) => url.startsWith(allowed)) }),
  );
  defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  // The spell checker would fetch its dictionaries.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setSpellCheckerEnabled(false);
}
