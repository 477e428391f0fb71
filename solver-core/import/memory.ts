import type { Draft } from './merge/draft.ts';
import { layoutOf } from './find/guess.ts';
import type { Layouts } from './find/guess.ts';
import type { Accepted } from './names/names.ts';
import type { NameChoice } from './names/unknown-names.ts';

/** What earlier imports for one planner taught. */
export interface Memory {
  readonly layouts: Layouts;
  readonly accepted: Accepted;
}

const MOST = { layouts: 200, names: 5000 };

/** Any decision about a spelling replaces what was remembered of it. */
export function acceptedAfter({ accepted }: Memory, names: readonly NameChoice[]): Accepted {
  const decided = new Set(names.map(({ written }) => written));
  const fresh = names.flatMap(({ written, decision }) =>
    decision.kind === 'is' ? [[written, decision.name] as const] : [],
  );
  return [...fresh, ...accepted.filter(([written]) => !decided.has(written))].slice(0, MOST.names);
}

/** Only corrections are kept: what was guessed once is guessed again, with the names that are known by then. */
export function layoutsAfter({ layouts }: Memory, { parts }: Draft): Layouts {
  const fresh = parts.flatMap(({ sheet, mapping, ground }) => (ground === 'chosen' ? layoutOf(sheet, mapping) : []));
  return [...new Map([...layouts, ...fresh])].slice(-MOST.layouts);
}
