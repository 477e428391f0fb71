import { namesIn } from '../tables/check.ts';
import { decodeCell } from '../tables/cells.ts';
import { settingOf } from '../tables/declare.ts';
import type { Column, Tables } from '../tables/declare.ts';
import type { Target } from './columns/mapping.ts';
import { Names } from './names/names.ts';
import type { Accepted } from './names/names.ts';

/** What is known while a sheet is read. */
export interface Context {
  readonly target: Target;
  /** A person will look at the result, so a likely guess is worth making. */
  readonly attended: boolean;
  /** The scenario's first day, which lends its year to dates without one. */
  readonly start?: string;
  readonly namesFor: (column: Pick<Column, 'references'>) => Names;
  /** The same, before this import. */
  readonly earlierNamesFor: (column: Pick<Column, 'references'>) => Names;
}

function namesOf({ inputs }: Target, known: Tables, accepted?: Accepted): Context['namesFor'] {
  const cache = new Map<string, Names>();
  return ({ references = [] }) => {
    const names = cache.get(references.join()) ?? new Names(namesIn(inputs, known, references), accepted);
    cache.set(references.join(), names);
    return names;
  };
}

export function contextOf(target: Target, known: Tables, attended: boolean, accepted?: Accepted): Context {
  const namesFor = namesOf(target, known, accepted);
  const [setting, declared] = Object.entries(target.settings).find(([, { type }]) => type === 'date') ?? [];
  const start = setting && declared && decodeCell(declared, settingOf(known, setting));
  return {
    target,
    attended,
    start: typeof start === 'string' ? start : undefined,
    namesFor,
    earlierNamesFor: namesFor,
  };
}
