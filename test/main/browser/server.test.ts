import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../../main/browser/server.ts';
import { openWorkstation, temporaryFolder } from '../../support/workstation.ts';

async function served() {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'pages'));
  writeFileSync(join(folder, 'pages', 'index.html'), 'the page');
  writeFileSync(join(folder, 'private.txt'), 'not for the browser');
  const host = await serve(openWorkstation().workstation, join(folder, 'pages'), 0);
  onTestFinished(() => host.close());
  const { hostname, port, origin, pathname: root } = new URL(host.url);
  // Not fetch, which would tidy the path and the Host header.
  const ask = (path: string, headers = {}, body?: string) =>
    new Promise<{ status?: number; text: string; policy?: string }>((resolve, reject) => {
      request({ hostname, port, path, headers, method: body ? 'POST' : 'GET' }, async (response) =>
        resolve({
          status: response.statusCode,
          text: (await response.toArray()).join(''),
          policy: response.headers['content-security-policy'] as string,
        }),
      )
        .on('error', reject)
        .end(body);
    });
  return { ask, root, origin, hostname, port };
}

const LIST = JSON.stringify({ id: '1', route: 'scenarios.list', input: {} });

test('its own page, with the token, is served on loopback under a strict policy', async () => {
  const { ask, root, origin, hostname } = await served();
  expect(hostname).toBe('127.0.0.1');
  expect(await ask(root)).toMatchObject({
    status: 200,
    text: 'the page',
    policy: expect.stringContaining("default-src 'none'"),
  });
  expect(JSON.parse((await ask(`${root}call`, { origin }, LIST)).text)).toEqual({ reply: { ok: true, value: [] } });
  expect((await ask(`${root}call`, { origin }, '{')).status).toBe(400);
});

test('no token, a wrong token, a foreign Host and a foreign or missing Origin are refused', async () => {
  const { ask, root, origin, port } = await served();
  const refused = await Promise.all([
    ask('/'),
    ask('/index.html'),
    ask('/call', { origin }, LIST),
    ask(`/${'0'.repeat(48)}/`),
    ask(root, { host: `other.example:${port}` }),
    ask(`${root}call`, { host: `other.example:${port}`, origin: `http://other.example:${port}` }, LIST),
    ask(`${root}call`, { origin: 'http://other.example' }, LIST),
    ask(`${root}call`, { origin: 'null' }, LIST),
    ask(`${root}call`, {}, LIST),
  ]);
  expect(refused.map(({ status }) => status)).toEqual(refused.map(() => 403));
});

test('a path outside its files is refused', async () => {
  const { ask, root } = await served();
  for (const path of ['../private.txt', '..%2fprivate.txt', '%2e%2e/private.txt', '..\\private.txt', '/../private.txt'])
    expect((await ask(root + path)).status, path).toBe(404);
});
