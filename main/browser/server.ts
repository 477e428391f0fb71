import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { readPage, SECURITY_HEADERS } from '../files/pages.ts';
import { callShape } from '../workstation/call.ts';
import type { StreamLine } from '../workstation/contract.ts';
import type { Workstation } from '../workstation/workstation.ts';

const LOOPBACK = '127.0.0.1';
const LARGEST_CALL_BYTES = 400 * 2 ** 20;

export interface BrowserHost {
  /** Holds the token, so whoever has it can use the workstation. */
  readonly url: string;
  close(): void;
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);
}

async function bodyOf(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > LARGEST_CALL_BYTES) throw new RangeError('The call is too large');
    chunks.push(chunk);
  }
  return JSON.parse(Buffer.concat(chunks).toString());
}

/** Another site's page can reach loopback too, directly or by pointing its own name at it. */
function isOwn({ headers, method }: IncomingMessage, port: number): boolean {
  const isOwnHost = headers.host === `${LOOPBACK}:${port}` || headers.host === `localhost:${port}`;
  return isOwnHost && (headers.origin === undefined ? method === 'GET' : headers.origin === `http://${headers.host}`);
}

function isSameToken(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

async function answerCall(
  workstation: Workstation,
  path: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const call = callShape.parse(await bodyOf(request));
  response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'application/x-ndjson' });
  const send = (line: StreamLine): void => void response.write(`${JSON.stringify(line)}\n`);
  if (path === 'stop') workstation.stop(call.id);
  else {
    // A closed tab stops its solve, which keeps the best plans so far.
    response.on('close', () => workstation.stop(call.id));
    send({ reply: await workstation.call(call, (progress) => send({ progress })) });
  }
  response.end();
}

/** Serves the renderer and the contract on loopback. The token is the first part of every path. */
export async function serve(
  workstation: Workstation,
  rendererFolder: string,
  wantedPort: number,
): Promise<BrowserHost> {
  const token = randomBytes(24).toString('hex');
  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const [, given = '', path = ''] = /^\/([^/]*)\/([^?]*)/.exec(request.url ?? '') ?? [];
    if (!isOwn(request, port)) return refuse(response, 403, 'Only pages of this address may ask.');
    if (!isSameToken(given, token))
      return refuse(response, 403, 'Open the whole address that Surgeplan printed when it started.');
    if (request.method === 'POST' && (path === 'call' || path === 'stop'))
      return answerCall(workstation, path, request, response);
    const page = request.method === 'GET' ? await readPage(rendererFolder, path) : undefined;
    if (page) response.writeHead(200, page.headers).end(page.bytes);
    else refuse(response, 404, 'There is no such page.');
  };
  const server = createServer((request, response) => {
    answer(request, response).catch((thrown: unknown) => {
      workstation.log('request', thrown);
      if (response.headersSent) response.destroy();
      else refuse(response, 400, 'The request could not be read.');
    });
  });
  await once(server.listen(wantedPort, LOOPBACK), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://${LOOPBACK}:${port}/${token}/`,
    close: () => {
      server.close();
      server.closeAllConnections();
    },
  };
}
