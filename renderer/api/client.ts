import type { InputOf, OutputOf, ProgressOf, RouteName, Transport } from '../../main/workstation/contract.ts';
import { Refusal } from '../../solver-core/tables/findings.ts';
import { httpTransport } from './http.ts';

declare global {
  interface Window {
    /** Set by the desktop's preload. */
    readonly surgeplan?: Transport;
  }
}

export const transport: Transport = window.surgeplan ?? httpTransport;

export interface CallOptions<Name extends RouteName> {
  readonly onProgress?: (progress: ProgressOf<Name>) => void;
  /** Asks the route to stop. It still answers, with what it has. */
  readonly signal?: AbortSignal;
}

/** Calls a route of the workstation. A failure is thrown as a `Refusal`. */
export async function call<Name extends RouteName>(
  route: Name,
  input: InputOf<Name>,
  { onProgress, signal }: CallOptions<Name> = {},
): Promise<OutputOf<Name>> {
  const id = crypto.randomUUID();
  signal?.addEventListener('abort', () => transport.stop(id), { once: true });
  const reply = await transport.call({ id, route, input }, (progress) => onProgress?.(progress as ProgressOf<Name>));
  if (!reply.ok) throw new Refusal(reply.findings);
  return reply.value as OutputOf<Name>;
}
