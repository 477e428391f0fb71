import { appendFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../solver-core/tables/findings.ts';
import { codeOf } from './atomic.ts';

const LARGEST_BYTES = 1_000_000;

/** Only codes and source lines: the text of an error may quote a patient's name. */
function describe(thrown: unknown): string {
  if (thrown instanceof Refusal) return [...new Set(thrown.findings.map((finding) => finding.code))].join(' ');
  if (!(thrown instanceof Error)) return typeof thrown;
  const frames = (thrown.stack ?? '')
    .replace(thrown.message, '')
    .split('\n')
    .filter((line) => /^\s+at /.test(line));
  return [`${thrown.name} ${codeOf(thrown)}`, ...frames].join('\n');
}

export type Log = (event: string, thrown?: unknown) => void;

/** A log in the data folder, which keeps one earlier file. `event` must hold nothing that a user typed. */
export function logIn(folder: string): Log {
  const path = join(folder, 'surgeplan.log');
  return (event, thrown) => {
    try {
      if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > LARGEST_BYTES) renameSync(path, `${path}.1`);
      appendFileSync(
        path,
        `${new Date().toISOString()} ${event}${thrown === undefined ? '' : `: ${describe(thrown)}`}\n`,
      );
    } catch {
      // A full disk must not turn logging into a second failure.
    }
  };
}
