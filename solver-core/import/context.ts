import { todayInUtc } from '../tables/calendar.ts';
import { namesIn } from '../tables/check.ts';
import { decodeCell } from '../tables/cells.ts';
import { settingOf } from '../tables/declare.ts';
import type { Cell, Column, Tables } from '../tables/declare.ts';
import { listsOf } from './columns/mapping.ts';
import type { Target } from './columns/mapping.ts';
import { Names } from './names/names.ts';
import type { Accepted } from './names/names.ts';
import { Questions } from './questions.ts';

const DAYS_IN_A_WEEK = 7;

/** What is known while a sheet is read. */
export interface Context {
  readonly target: Target;
  readonly known: Tables;
  /** A person will look at the result, so a sheet that only partly fits a table is worth showing as one. */
  readonly attended: boolean;
  readonly questions: Questions;
  readonly today: string;
  /** The scenario's first day, which lends its year to dates without one. */
  readonly start?: string;
  readonly periodDays: number;
  readonly namesFor: (column: Pick<Column, 'references' | 'joins'>) => Names;
  /** The same, before this import. */
  readonly earlierNamesFor: Context['namesFor'];
}

export interface Circumstances {
  readonly attended?: boolean;
  readonly accepted?: Accepted;
  readonly today?: string;
}

/** Those that a list holds, and those that have joined it by standing in another table. */
function namesListed({ inputs }: Target, known: Tables, lists: readonly string[]): Set<string> {
  const names = namesIn(inputs, known, lists);
  for (const [table, { columns }] of Object.entries(inputs))
    for (const [column, { joins }] of Object.entries(columns))
      for (const row of joins && lists.includes(joins) ? (known[table] ?? []) : [])
        if (row[column] !== undefined) names.add(String(row[column]));
  return names;
}

function namesOf(target: Target, known: Tables, accepted?: Accepted): Context['namesFor'] {
  const cache = new Map<string, Names>();
  return (column) => {
    const lists = listsOf(column);
    const names = cache.get(lists.join()) ?? new Names(namesListed(target, known, lists), accepted);
    cache.set(lists.join(), names);
    return names;
  };
}

export function contextOf(
  target: Target,
  known: Tables,
  { attended = false, accepted, today = todayInUtc() }: Circumstances,
  questions = new Questions(),
): Context {
  const settingWhere = (test: (column: Column) => unknown): Cell | undefined => {
    const [name, declared] = Object.entries(target.settings).find(([, column]) => test(column)) ?? [];
    return name && declared ? (decodeCell(declared, settingOf(known, name)) ?? declared.default) : undefined;
  };
  const namesFor = namesOf(target, known, accepted);
  return {
    target,
    known,
    attended,
    questions,
    today,
    start: settingWhere(({ type }) => type === 'date')?.toString(),
    periodDays: Number(settingWhere(({ periodDays }) => periodDays)) || DAYS_IN_A_WEEK,
    namesFor,
    earlierNamesFor: namesFor,
  };
}
