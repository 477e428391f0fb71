// The tables that the screens and the workbook both show, with only the columns that a scenario has a use for.
import type { ReportColumn, Words } from '../../../plans/report.ts';
import type { Cell } from '../../../tables/declare.ts';
import { DUST } from '../accounts/ledger.ts';
import type { Opening } from '../accounts/schedule.ts';
import type { Shortfall } from '../accounts/shortfalls.ts';
import type { Kind, Problem } from '../problem.ts';
import { actionOf, featuresOf } from './phrases.ts';
import type { Referral } from './referrals.ts';

export interface Listed<Item> {
  /** Its header is the message `beds:column.<name>`. */
  readonly name: string;
  readonly format?: ReportColumn['format'];
  readonly of: (item: Item) => Cell | undefined;
}

const when = <Item>(isUsed: boolean, column: Listed<Item>): Listed<Item>[] => (isUsed ? [column] : []);

/** The published model splits patients. */
export const patientFormat = ({ isPublished }: Problem): 'count' | 'decimal' => (isPublished ? 'decimal' : 'count');

const zoneColumns = (problem: Problem): Listed<{ zone: string; kind: Kind }>[] => [
  { name: 'zone', of: ({ zone }) => zone },
  ...when<{ kind: Kind }>(featuresOf(problem).kinds, { name: 'kind', of: ({ kind }) => kind.name }),
];

export function scheduleColumns(problem: Problem, t: Words['t']): Listed<Opening>[] {
  const { kinds, wards, leadDays, openingCosts } = featuresOf(problem);
  return [
    ...when<Opening>(leadDays, { name: 'orderBy', format: 'date', of: ({ orderBy }) => orderBy }),
    { name: leadDays ? 'readyOn' : 'date', format: 'date', of: ({ date }) => date },
    { name: 'hospital', of: ({ hospital }) => hospital },
    ...when<Opening>(wards, { name: 'action', of: (opening) => actionOf(opening, t) }),
    ...when<Opening>(kinds, { name: 'kind', of: ({ kind }) => kind }),
    { name: 'added', format: 'count', of: ({ added }) => added },
    { name: 'bedsAfter', format: 'count', of: ({ beds }) => beds },
    ...when<Opening>(openingCosts, {
      name: 'openingCost',
      format: 'money',
      of: ({ cost, added }) => (added > 0 ? cost : undefined),
    }),
  ];
}

export const shortfallColumns = (problem: Problem, t: Words['t']): Listed<Shortfall>[] => [
  ...zoneColumns(problem),
  { name: 'unserved', format: patientFormat(problem), of: ({ patients }) => patients },
  { name: 'cause', of: ({ cause }) => t(`beds:cause.${cause}`) },
  { name: 'from', format: 'date', of: ({ from }) => from },
  { name: 'to', format: 'date', of: ({ to }) => to },
];

export const referralColumns = (problem: Problem): Listed<Referral>[] => [
  ...zoneColumns(problem),
  { name: 'newPatients', format: patientFormat(problem), of: ({ patients }) => patients },
  { name: 'destinations', of: ({ destinations }) => destinations },
  { name: 'unserved', format: patientFormat(problem), of: ({ unserved }) => (unserved > DUST ? unserved : undefined) },
];
