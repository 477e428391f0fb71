import { reluctanceAt } from '../../../../../plans/guidance.ts';
import type { Outcome, SolveContext } from '../../../../../plans/method.ts';
import { clamp, sumOf } from '../../../../../search/numbers.ts';
import type { StopRule } from '../../../../../search/stop.ts';
import type { RoutedProblem } from '../../../problem.ts';
import { Inserter } from '../../../routes/scheduling/insertion.ts';
import { isPickUp, patientOf } from '../../../routes/scheduling/network.ts';
import type { Route } from '../../../routes/scheduling/route.ts';
import { Situation } from '../../../routes/scheduling/situation.ts';
import { PATIENTS_FIRST, worthIn } from '../../../routes/worth.ts';
import type { Plan } from '../../../tables.ts';
import { Annealer } from './anneal.ts';
import type { Cooling } from './anneal.ts';
import { Archive } from './archive.ts';
import { Draft } from './draft.ts';
import type { Snapshot } from './draft.ts';
import { trade } from './exchange.ts';
import { Fitter } from './fit-in.ts';

/** The minutes of effort that must be saved to move a patient to another vehicle, at the default strength. */
const MOVE_PRICE = 15;
/** Even at full strength a patient is moved, if that fetches a critical one ten minutes sooner. */
const DEAREST_MOVE = 1000;
/** The search ends early after so many coolings in a row that find nothing better. */
const FRUITLESS_COOLINGS = 12;
/** Of the effort: the share for the day as a whole, and of what is then left, for plans with more patients. */
const WHOLE_SHARE = 0.35;
const TRADE_OFF_SHARE = 0.35;
/** The patients in a part of the day that is planned anew. A large fleet's day is too long to go through so. */
const PART_A_VEHICLE = 4;
const SMALLEST_PART = 24;
const LARGEST_PART = 80;
const PART_HEAT = 0.55;
const POLISHING_HEAT = 0.2;
/** What it takes to write out, judge and send the plans at the end, for each patient. */
const SECONDS_A_PATIENT = 8e-4;

/** Those who may be moved or added, less any whom no vehicle could carry even with nothing else to do. */
function candidatesIn(situation: Situation, routes: readonly Route[]): number[] {
  const inserter = new Inserter(situation.network);
  const idle = routes.map(({ nodes }, vehicle) =>
    situation.routeOf(
      vehicle,
      nodes.filter((node) => situation.holds[patientOf(node)] === 'stops'),
    ),
  );
  const carried = new Set(routes.flatMap(({ nodes }) => nodes.map(patientOf)));
  return [...situation.holds.keys()].filter(
    (patient) => situation.holds[patient] !== 'stops' && (carried.has(patient) || inserter.cheapest(idle, patient)),
  );
}

/** The last tie: where two vehicles could swap their days for nothing, the better one takes the more urgent. */
function favourBetterVehicles(draft: Draft): void {
  const { patients, vehicles } = draft.situation.problem;
  const urgencyOf = ({ nodes }: Route): number =>
    sumOf(nodes.filter(isPickUp), (node) => patients[patientOf(node)].priority);
  const bestFirst = [...vehicles.keys()].sort((a, b) => vehicles[b].factor - vehicles[a].factor);
  for (const better of bestFirst)
    for (const worse of bestFirst.filter((other) => vehicles[other].factor < vehicles[better].factor)) {
      const [one, other] = [draft.routes[better], draft.routes[worse]];
      if (one.outset.load + other.outset.load === 0 && urgencyOf(other) > urgencyOf(one))
        trade(draft, [one, 0, one.size], [other, 0, other.size], 1e-9);
    }
}

/** Plans routes by removing and reinserting patients. It proves nothing, so it gives no bound. */
export async function planRoutes(problem: RoutedProblem, context: SolveContext<Plan>): Promise<Outcome<Plan>> {
  const { guidance, random } = context;
  const strength = guidance?.strength ?? 0;
  const situation = new Situation(problem, guidance, Math.min(DEAREST_MOVE, MOVE_PRICE * reluctanceAt(strength)));
  const kept = situation.repaired();
  const candidates = candidatesIn(situation, kept);
  if (candidates.length === 0 || kept.length === 0) return { plans: [situation.planOf(kept)] };

  const worth = worthIn(problem);
  const first = new Draft(situation, kept, candidates);
  if (strength > 0) new Fitter(first, worth).makeWay(context.stop);
  else new Fitter(first, worth).fillFreePlaces();
  if (strength >= 1) return { plans: [situation.planOf(first.routes)] };

  const archive = new Archive(first, worth);
  const planOf = ({ nodes }: Snapshot): Plan => {
    const draft = new Draft(
      situation,
      nodes.map((own, vehicle) => situation.routeOf(vehicle, own)),
      candidates,
    );
    favourBetterVehicles(draft);
    return situation.planOf(draft.routes);
  };
  const outcome = (): Outcome<Plan> => ({ plans: (strength > 0 ? [archive.best] : archive.front()).map(planOf) });
  const onProgress = (): Promise<void> => context.publishIfDue(outcome);
  await context.publish(outcome());

  const reserve = SECONDS_A_PATIENT * problem.patients.length;
  const stop = context.stop.share(clamp(1 - reserve / (context.stop.secondsLeft() + 1e-9), 0.5, 1));
  const annealer = new Annealer(situation, candidates, archive, random);
  const hasLevels = new Set(candidates.map((patient) => problem.patients[patient].priority)).size > 1;
  const mayTradeOff = (): boolean => strength === 0 && hasLevels && archive.best.count < 0;
  const search = async (phase: StopRule, cooling: Omit<Cooling, 'start'>): Promise<void> => {
    const patience = FRUITLESS_COOLINGS * (cooling.part ? candidates.length / cooling.part : 1);
    for (let fruitless = 0; fruitless < patience && phase.progress() < 1; fruitless++)
      if (await annealer.cool({ ...cooling, start: archive.best }, phase, onProgress)) fruitless = -1;
  };
  const part = Math.max(SMALLEST_PART, PART_A_VEHICLE * kept.length);
  const hasParts = candidates.length > part && part <= LARGEST_PART;
  await search(stop.share(hasParts ? WHOLE_SHARE : mayTradeOff() ? 0.7 : 1), { worth, heat: 1 });
  if (mayTradeOff()) await search(stop.share(TRADE_OFF_SHARE), { worth: PATIENTS_FIRST, heat: POLISHING_HEAT });
  if (hasParts) await search(stop, { worth, heat: PART_HEAT, part });
  else if (first.waiting.length > 0) await search(stop, { worth, heat: POLISHING_HEAT });
  return outcome();
}
