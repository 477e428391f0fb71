// What a place does not report follows from what it does, through shares and stays.
import { clamp, sum, sumOf } from '../../search/numbers.ts';
import { hasPatients } from '../record/problem.ts';
import type { Measure, Place, Problem } from '../record/problem.ts';
import type { Trajectory } from './trajectory.ts';
import type { Trends } from './reported.ts';

const USUAL_ADMITTED_SHARE = 0.1;
/** The deviation that a share or a stay adds, on the scale of logarithms. */
const DOUBT = { fitted: 0.15, assumed: 0.35 };
const RECENT_DAYS = 28;
/** Fewer people than this give no share or stay to rely on. */
const ENOUGH_PEOPLE = 30;

export interface Link {
  readonly value: number;
  readonly isFitted: boolean;
}

export interface Links {
  /** Admissions per case. */
  readonly admitted: Link;
  /** Days in a bed. */
  readonly stay: Link;
  /** Severe patients per patient in a bed. */
  readonly severe: Link;
}

export type Trajectories = Partial<Record<Measure, Trajectory>>;

/** Recent figures of two measures, wherever a place gave both on one day. */
function pairsOf(
  { places, today }: Problem,
  first: Measure,
  second: Measure,
): { a: number; b: number; at: number; place: Place }[] {
  return places.flatMap((place) => {
    const [one, other] = [place.series[first], place.series[second]];
    return other.days.flatMap((day, at) => {
      const match = today - day < RECENT_DAYS ? one.days.lastIndexOf(day) : -1;
      return match < 0 ? [] : [{ a: one.values[match], b: other.values[at], at, place }];
    });
  });
}

function fittedShare(problem: Problem, part: Measure, whole: Measure): number | undefined {
  const pairs = pairsOf(problem, part, whole);
  const all = sumOf(pairs, ({ b }) => b);
  return all < ENOUGH_PEOPLE ? undefined : Math.min(1, sumOf(pairs, ({ a }) => a) / all);
}

/** Patient-days for each patient who left. */
function fittedStay(problem: Problem): number | undefined {
  let [patientDays, left] = [0, 0];
  for (const { a: admitted, b: patients, at, place } of pairsOf(problem, 'Admissions', 'Patients')) {
    const { days, values } = place.series.Patients;
    if (days[at] - days[at - 1] !== problem.step) continue;
    patientDays += problem.step * values[at - 1];
    left += values[at - 1] + admitted - patients;
  }
  return left < ENOUGH_PEOPLE ? undefined : clamp(patientDays / left, 1, 60);
}

export function linksOf(problem: Problem): Links {
  const { settings } = problem;
  const link = (fitted: number | undefined, assumed: number): Link => ({
    value: fitted ?? assumed,
    isFitted: fitted !== undefined,
  });
  const bedDays = [
    settings['Severe share'] * settings['Intensive stay'],
    (1 - settings['Severe share']) * settings['Ward stay'],
  ];
  const typed = settings['Admitted share'];
  return {
    admitted: link(
      typed === undefined ? fittedShare(problem, 'Admissions', 'Cases') : undefined,
      typed ?? USUAL_ADMITTED_SHARE,
    ),
    stay: link(fittedStay(problem), sum(bedDays)),
    severe: link(fittedShare(problem, 'Severe', 'Patients'), bedDays[0] / sum(bedDays)),
  };
}

/** Carries the median and each deviation through one step of the chain, and adds the doubt about its link. */
function through(from: Trajectory, { isFitted }: Link, convert: (path: Float64Array) => Float64Array): Trajectory {
  const likely = convert(from.likely);
  const carried = (deviation: Float64Array): Float64Array =>
    convert(from.likely.map((value, day) => (value + 1) * Math.exp(Math.min(2, deviation[day])) - 1)).map(
      (raised, day) => Math.max(0, Math.log1p(raised) - Math.log1p(likely[day])),
    );
  const doubt = DOUBT[isFitted ? 'fitted' : 'assumed'];
  return { likely, shared: carried(from.shared).map((each) => Math.hypot(each, doubt)), own: carried(from.own) };
}

const scaled = (from: Trajectory, link: Link, factor = link.value): Trajectory =>
  through(from, link, (path) => path.map((value) => value * factor));

/** Each day one in `stay` leaves. Today's census is what admissions would have built up, had they always grown as now. */
function patientsFrom(admissions: Trajectory, stay: Link, step: number): Trajectory {
  const staying = 1 - 1 / stay.value;
  const growth = (admissions.likely[1] + 1) / (admissions.likely[0] + 1);
  return through(admissions, stay, (path) => {
    let patients = path[0] / step / Math.max(1 - staying / growth, 0.5 / stay.value);
    return path.map((admitted, day) => (day === 0 ? patients : (patients = staying * patients + admitted / step)));
  });
}

/** The admissions that bring about a census. */
const admissionsFrom = (patients: Trajectory, stay: Link, step: number): Trajectory =>
  through(patients, stay, (path) =>
    path.map((_, day) => step * Math.max(0, path[day || 1] - (1 - 1 / stay.value) * path[(day || 1) - 1])),
  );

/** Each place's measures: those that it reports, and the rest as far as they follow. */
export function trajectoriesOf({ places, step }: Problem, trends: Trends, links: Links): Trajectories[] {
  // A district's cases end up in the hospitals' beds, so they are counted only if no hospital speaks for itself.
  const hospitalsSpeak = Boolean(trends.Admissions ?? trends.Patients ?? trends.Severe);
  const districtsSpeak = places.some((place) => !hasPatients(place) && trends.Cases?.trajectories.has(place.name));
  return places.map((place) => {
    const reported = (measure: Measure): Trajectory | undefined => trends[measure]?.trajectories.get(place.name);
    const Cases = reported('Cases');
    let [Admissions, Patients, Severe] = [reported('Admissions'), reported('Patients'), reported('Severe')];
    const { admitted, stay, severe } = links;
    if (!Patients && !Admissions && Severe) Patients = scaled(Severe, severe, 1 / Math.max(0.01, severe.value));
    const hasBeds = hasPatients(place) ? hospitalsSpeak || !districtsSpeak : !hospitalsSpeak;
    if (!Patients && !Admissions && Cases && hasBeds) Admissions = scaled(Cases, admitted);
    Patients ??= Admissions && patientsFrom(Admissions, stay, step);
    Admissions ??= Patients && admissionsFrom(Patients, stay, step);
    Severe ??= Patients && scaled(Patients, severe);
    return { Cases, Admissions, Patients, Severe };
  });
}
