import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
};

export const SECURITY_HEADERS = {
  // AG Grid and Plotly write their styles inline.
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; " +
    "font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
} as const;

export interface Page {
  readonly bytes: Buffer<ArrayBuffer>;
  readonly headers: Readonly<Record<string, string>>;
}

/** One of the renderer's built files. They lie flat in one folder, so anything but a plain name is refused. */
export async function readPage(rendererFolder: string, path: string): Promise<Page | undefined> {
  const name = path || 'index.html';
  const type = TYPES[extname(name)];
  if (!/^[\w-][\w.-]*$/.test(name) || !type) return undefined;
  const bytes = await readFile(join(rendererFolder, name)).catch(() => undefined);
  return bytes && { bytes, headers: { ...SECURITY_HEADERS, 'Content-Type': type } };
}
