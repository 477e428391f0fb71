// A workstation without a host, for tests, benchmarks and scripts alike.
import { jobHandlers } from '../../main/jobs/handlers.ts';
import type { FromWorker, StartWorker } from '../../main/jobs/protocol.ts';
import type { InputOf, OutputOf, RouteName } from '../../main/workstation/contract.ts';
import type { Workstation } from '../../main/workstation/workstation.ts';
import { findingsOf, Refusal } from '../../solver-core/tables/findings.ts';

export type Caller = <Name extends RouteName>(route: Name, input: InputOf<Name>) => Promise<OutputOf<Name>>;

/** Runs jobs in this process, which spares each test the start of a new one. */
export const inThisProcess: StartWorker = () => {
  let answer: (message: FromWorker) => void;
  return {
    post: (order) =>
      order !== 'hurry' &&
      void jobHandlers[order.job as 'solve'](order.request as never).then(
        (value) => answer({ reply: { ok: true, value }, peakBytes: 0 }),
        (thrown) => answer({ reply: { ok: false, findings: findingsOf(thrown) }, peakBytes: 0 }),
      ),
    onMessage: (listener) => (answer = listener),
    onExit: () => {},
    kill: () => {},
  };
};

export function callerOf(workstation: Workstation): Caller {
  let calls = 0;
  return async function call<Name extends RouteName>(route: Name, input: InputOf<Name>) {
    const reply = await workstation.call({ id: String(calls++), route, input });
    if (!reply.ok) throw new Refusal(reply.findings);
    return reply.value as OutputOf<Name>;
  };
}
