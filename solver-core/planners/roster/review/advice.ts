import { range, sumOf } from '../../../search/numbers.ts';
import { settingOf } from '../../../tables/declare.ts';
import type { Row, Tables } from '../../../tables/declare.ts';
import { message } from '../../../tables/findings.ts';
import type { Message } from '../../../tables/findings.ts';
import { LIMIT_NAMES } from '../columns/limits.ts';

export interface Batch {
  readonly arrival: string;
  readonly count: number;
  readonly roles?: readonly string[];
  /** The colleague whose limits they have. */
  readonly like?: string;
}

/** Physicians for the paper's ward come for a tour; staff asked for by role stay until the roster ends. */
type Stay = { readonly tourDays: number; readonly maxShifts: number } | { readonly until: string };

/** The further people with whom a roster without any shortfall was found. A run keeps it in `extras.advice`. */
export type Advice = Stay & {
  /** Empty when those already there would do. */
  readonly batches: readonly Batch[];
  /** Set when the days before this date are locked, so that their shortfalls stay. */
  readonly from?: string;
};

export function adviceNote({ batches, ...terms }: Advice): Message {
  if (batches.length === 0) return message('roster:advice.enough');
  return message(`roster:advice.${'until' in terms ? 'byRole' : 'more'}${terms.from ? 'From' : ''}`, {
    count: sumOf(batches, ({ count }) => count),
    batches: batches.map(({ arrival, count, roles = [] }) => {
      const [en, zh] = roles.length > 0 ? [` (${roles.join(', ')})`, `（${roles.join('、')}）`] : ['', ''];
      return { en: `${count}${en} from ${arrival}`, zh: `${arrival} 到岗 ${count} 人${zh}` };
    }),
    ...terms,
  });
}

function rowFor(tables: Tables, advice: Advice, { arrival, roles = [], like }: Batch): Row {
  if ('tourDays' in advice) return { Arrival: arrival, Days: advice.tourDays };
  const model = tables.Physicians?.find(({ Physician }) => String(Physician).trim() === like);
  const cells: Row = {
    Roles: roles.join(', ') || undefined,
    Arrival: arrival,
    Departure: advice.until,
    ...Object.fromEntries(['Max shifts', ...LIMIT_NAMES].map((name) => [name, model?.[name]])),
    'Min hours': settingOf(tables, 'Min hours') === undefined ? undefined : 0,
  };
  return Object.fromEntries(Object.entries(cells).filter(([, cell]) => cell !== undefined));
}

/** The scenario with the advised people added, as a team under this name. */
export function reinforced(tables: Tables, advice: Advice, team: string): Tables {
  const present = tables.Physicians ?? [];
  const taken = new Set(present.map(({ Physician }) => String(Physician).trim()));
  const rows = advice.batches.flatMap((batch) => range(batch.count).map(() => rowFor(tables, advice, batch)));
  const names = range(rows.length + taken.size)
    .map((position) => `${team} ${position + 1}`)
    .filter((name) => !taken.has(name));
  const added = rows.map((row, position) => ({ Physician: names[position], ...row, Team: team }));
  return { ...tables, Physicians: [...present, ...added] };
}
