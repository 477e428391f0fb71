import type { Reply, StreamLine, Transport } from '../../main/workstation/contract.ts';
import { error } from '../../solver-core/tables/findings.ts';

const unreachable: Reply<never> = { ok: false, findings: [error('desktop:unreachable')] };

// Relative, so that the token in the page's own path goes along.
const post = (path: string, body: unknown): Promise<Response> =>
  fetch(path, { method: 'POST', body: JSON.stringify(body) });

async function readReply(response: Response, onProgress: (progress: unknown) => void): Promise<Reply<unknown>> {
  if (!response.ok || !response.body) return unreachable;
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let reply: Reply<unknown> = unreachable;
  let unfinished = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    for (const text of lines) {
      const line = JSON.parse(text) as StreamLine;
      if ('reply' in line) reply = line.reply;
      else onProgress(line.progress);
    }
  }
  return reply;
}

export const httpTransport: Transport = {
  call: (call, onProgress) =>
    post('call', call)
      .then((response) => readReply(response, onProgress))
      .catch(() => unreachable),
  stop: (id) => void post('stop', { id }).catch(() => undefined),
  onMenu: () => {},
};
