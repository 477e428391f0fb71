// The morning in full. The page, the cards, the briefing and the workbooks are all written from this one value.
import { groupBy, sumOf } from '../../search/numbers.ts';
import { dateOfDay } from '../../tables/calendar.ts';
import { message } from '../../tables/findings.ts';
import type { Message } from '../../tables/findings.ts';
import { outbreakFeeds } from '../feeds/index.ts';
import type { Pace } from '../forecast/pace.ts';
import { pastForecasts } from '../forecast/replays.ts';
import type { PastForecasts } from '../forecast/replays.ts';
import { isDropped, isOnTheWay, isWithdrawal, needsAnswer } from '../ledger/lines.ts';
import type { TrackedLine } from '../ledger/lines.ts';
import { isOpen } from '../ledger/search.ts';
import { droppedMessages, unsendableMessages } from '../ledger/wording.ts';
import type { Projection } from '../projection/projection.ts';
import { bySoonest } from '../projection/run-out.ts';
import type { Verdict } from '../projection/run-out.ts';
import { copyingPlaces, silentPlaces } from '../record/checks.ts';
import { hasPatients, suppositionIn } from '../record/problem.ts';
import type { Place, Problem, Supposition } from '../record/problem.ts';
import { dayText, goodsText } from '../wording.ts';
import { assumptionsOf } from './assumptions.ts';
import type { Assumption } from './assumptions.ts';
import { placeSituationOf, situationOf, weekAhead } from './situation.ts';
import type { PlaceSituation, Situation } from './situation.ts';

export interface Count {
  readonly value: number;
  readonly isEstimated: boolean;
}

export interface HospitalRow {
  readonly name: string;
  readonly Patients?: Count;
  readonly Severe?: Count;
  /** The likely patients in a week. */
  readonly ahead?: number;
  /** In the order of the city's rows. Null where the hospital does not report that resource. */
  readonly verdicts: readonly (Verdict | null)[];
}

export interface Reporting {
  readonly expected: number;
  readonly silent: readonly string[];
  /** Their latest report has the very figures of the one before, so it may be a copy. */
  readonly repeating: readonly string[];
}

/** What the morning means for one of the outbreak's feeds. */
export interface FeedStanding {
  readonly obstacle?: Message;
  readonly subjects?: readonly string[];
  /** What today's approvals ask for, less what was cancelled since. */
  readonly decided: readonly Message[];
  /** What that leaves out, where the approval itself still stands. */
  readonly dropped: readonly Message[];
}

export interface Overview
  extends Pick<Problem, 'today' | 'step' | 'days'>, Pick<Projection, 'gapDays' | 'isTrendKnown'> {
  readonly pace?: Pace;
  readonly supposed?: Supposition;
  readonly city: Situation;
  /** The worst off first. */
  readonly hospitals: readonly HospitalRow[];
  readonly places: readonly string[];
  readonly reporting: Reporting;
  readonly assumptions: readonly Assumption[];
  readonly past?: PastForecasts;
  readonly ledger: { readonly onTheWay: number; readonly toCheck: number; readonly unsendable: readonly Message[] };
  /** What the city lacks before any order can arrive. */
  readonly bridge?: Message;
  /** By feed. */
  readonly feeds: Readonly<Record<string, FeedStanding | undefined>>;
}

export interface Survey {
  readonly overview: Overview;
  readonly places: readonly PlaceSituation[];
  readonly openLines: readonly TrackedLine[];
}

function reportingOf(problem: Problem): Reporting {
  const namesOf = (places: readonly Place[]): string[] => places.map(({ name }) => name);
  const unheard = problem.places.filter((place) => hasPatients(place) && place.reports.length === 0);
  return {
    expected: problem.places.filter((place) => place.reports.length > 0 || hasPatients(place)).length,
    silent: namesOf([...silentPlaces(problem), ...unheard]),
    repeating: namesOf(copyingPlaces(problem)),
  };
}

function hospitalRow(problem: Problem, city: Situation, { name, curves, runOuts }: PlaceSituation): HospitalRow {
  const [patients, severe] = ['Patients', 'Severe'].map((wanted) => curves.find(({ measure }) => measure === wanted));
  const [Patients, Severe] = [patients, severe].map((curve) => {
    const isEstimated = problem.today - (curve?.reported?.day ?? -Infinity) >= problem.step;
    return (
      curve && { isEstimated, value: isEstimated ? Math.round(curve.bands.Likely[0]) : (curve.reported?.value ?? 0) }
    );
  });
  const verdicts = city.runOuts.map(({ resource, isSupply }) => {
    const own = runOuts.find((row) => row.resource === resource && row.isSupply === isSupply);
    return own ? { earliest: own.earliest, likely: own.likely, isTooEarly: own.isTooEarly, gap: own.gap } : null;
  });
  return { name, Patients, Severe, ahead: patients?.bands.Likely[weekAhead(problem)], verdicts };
}

function bridgeOf({ problem, supplierDays }: Projection, { runOuts }: Situation): Message | undefined {
  const short = runOuts.filter(({ isSupply, gap }) => isSupply && gap > 0);
  if (short.length === 0 || supplierDays === 0) return undefined;
  return message('response:action.bridge', {
    due: dayText(problem.today + Math.max(...short.map(({ gapEnds = 0 }) => gapEnds))),
    amounts: short.map(({ resource, gap, unit }) => goodsText(resource, gap, unit)),
  });
}

export function surveyOf(projection: Projection): Survey {
  const { problem, outlook, sites, lines, gapDays, isTrendKnown } = projection;
  const { today, step, days } = problem;
  const date = dateOfDay(today);
  const runOuts = groupBy(projection.runOuts, ({ place }) => place);
  const city = situationOf(projection, runOuts.get(undefined) ?? []);
  const places = sites.map((site) => placeSituationOf(projection, runOuts.get(site.place.name) ?? [], site));
  const lasting = ({ verdicts }: HospitalRow): number => sumOf(verdicts, (each) => each?.likely ?? days + 1);
  const todays = lines.filter(({ sent }) => sent >= date);
  const feeds = outbreakFeeds.map(({ id, obstacle, subjects, deciding }) => {
    const own = todays.filter(({ kind }) => kind === deciding?.kind);
    const decided = deciding?.actions(own.filter((line) => !isDropped(line))) ?? [];
    const dropped = droppedMessages(own.filter((line) => isDropped(line) && !line.marks.some(isWithdrawal)));
    return [id, { obstacle: obstacle?.(projection), subjects: subjects?.(projection), decided, dropped }] as const;
  });
  const overview: Overview = {
    today,
    step,
    days,
    gapDays,
    isTrendKnown,
    pace: outlook.pace,
    supposed: suppositionIn(problem.settings),
    city,
    hospitals: places
      .filter((place, at) => sites[at].forecast.Patients ?? hasPatients(place))
      .map((place) => hospitalRow(problem, city, place))
      .sort((a, b) => lasting(a) - lasting(b)),
    places: places.map(({ name }) => name),
    reporting: reportingOf(problem),
    assumptions: assumptionsOf(projection),
    past: pastForecasts(problem),
    ledger: {
      onTheWay: lines.filter(isOnTheWay).length,
      toCheck: lines.filter(needsAnswer).length,
      unsendable: unsendableMessages(lines),
    },
    bridge: bridgeOf(projection, city),
    feeds: Object.fromEntries(feeds),
  };
  return { overview, places, openLines: lines.filter((line) => isOpen(line, date)) };
}

/** The hospitals that are likely to run out of the resource in one of the city's rows, the soonest first. */
export const placesShortOf = ({ hospitals }: Overview, row: number): (Verdict & { readonly name: string })[] =>
  hospitals
    .flatMap(({ name, verdicts: { [row]: verdict } }) => (verdict?.likely === undefined ? [] : [{ ...verdict, name }]))
    .sort(bySoonest);
