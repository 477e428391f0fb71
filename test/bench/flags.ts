import { parseArgs } from 'node:util';

/** The flags that every planner's benchmark takes. */
export interface Flags {
  /** For each solve; absent where each case keeps its own time. */
  seconds?: number;
  seed: number;
  /** Whether `--case TEXT` asks for the case of this name. */
  wants(name: string): boolean;
  /** Whether one of the benchmark's own switches was given. */
  has(name: string): boolean;
}

function positive(flag: string, text: unknown): number | undefined {
  if (text === undefined) return undefined;
  if (Number(text) > 0) return Number(text);
  throw new Error(`--${flag} takes a number above 0, not "${String(text)}".`);
}

/** Reads `[--seconds N] [--seed N] [--case TEXT]` and the given switches. */
export function readFlags(args: string[], switches: string[] = []): Flags {
  const options = Object.fromEntries([
    ...['seconds', 'seed', 'case'].map((name) => [name, { type: 'string' }] as const),
    ...switches.map((name) => [name, { type: 'boolean' }] as const),
  ]);
  const { values } = parseArgs({ args, options }) as { values: Record<string, unknown> };
  return {
    seconds: positive('seconds', values.seconds),
    seed: positive('seed', values.seed) ?? 1,
    wants: (name) => name.startsWith(String(values.case ?? '')),
    has: (name) => values[name] === true,
  };
}
