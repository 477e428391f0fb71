import { layoutOf } from './find/layouts.ts';
import type { Layouts } from './find/layouts.ts';
import type { Draft } from './merge/parts.ts';
import type { Accepted } from './names/names.ts';
import type { NameChoice } from './names/unknown-names.ts';
import type { Answers } from './questions.ts';

/** What earlier imports for one planner taught. */
export interface Memory {
  readonly layouts: Layouts;
  readonly accepted: Accepted;
  /** Names whose rows are left out. */
  readonly skipped?: readonly NameChoice[];
  readonly answers?: Answers;
}

const MOST = { layouts: 1000, names: 5000, answers: 2000 };

/** Any decision about a spelling replaces what was remembered of it. */
export function namesAfter(
  { accepted, skipped = [] }: Memory,
  names: readonly NameChoice[],
): Required<Pick<Memory, 'accepted' | 'skipped'>> {
  const decided = new Set(names.map(({ written }) => written));
  const fresh = names.flatMap(({ written, decision }) =>
    decision.kind === 'is' ? [[written, decision.name] as const] : [],
  );
  return {
    accepted: [...fresh, ...accepted.filter(([written]) => !decided.has(written))].slice(0, MOST.names),
    skipped: [
      ...names.filter(({ decision }) => decision.kind === 'skip'),
      ...skipped.filter(({ written }) => !decided.has(written)),
    ].slice(0, MOST.names),
  };
}

/** Only corrections and answers are kept: what was guessed once is guessed again, with the names known by then. */
export function lessonsAfter(
  { layouts, answers }: Memory,
  { context, sheets }: Draft,
): Pick<Memory, 'layouts' | 'answers'> {
  const corrected = sheets.flatMap(({ sheet, mapping, ground }) =>
    ground === 'chosen' ? layoutOf(context, sheet, mapping) : [],
  );
  const answered = context.questions.all.flatMap(({ id, answer, isOneOff }) =>
    answer && !isOneOff ? [[id, answer] as const] : [],
  );
  return {
    layouts: [...new Map([...layouts, ...corrected])].slice(-MOST.layouts),
    answers: Object.fromEntries([...Object.entries(answers ?? {}), ...answered].slice(-MOST.answers)),
  };
}
