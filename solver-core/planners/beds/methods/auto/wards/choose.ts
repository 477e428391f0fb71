// The phases of `auto` that choose wards when the money does not pay for them all.
import type { StopRule } from '../../../../../search/stop.ts';
import type { Relaxation } from '../relaxation/relaxation.ts';
import type { Run } from '../run.ts';
import { Dive } from './dive.ts';
import { WardSearch } from './search.ts';

const MOST_DIVE_STEPS = 12;
/** Changes to try for each ward in one cooling. */
const TRIES_PER_WARD = 200;
const MOST_COOLINGS = 3;

export async function diveForWards(run: Run, relaxation: Relaxation, phase: StopRule): Promise<void> {
  const dive = new Dive(run.terms, relaxation);
  relaxation.reweigh(run.weights);
  // Where a look takes long, there is time for fewer steps.
  for (let left = MOST_DIVE_STEPS; !dive.isDone;) {
    const before = phase.progress();
    await run.converge(relaxation, phase, () => true);
    const affordable = Math.floor((1 - phase.progress()) / (phase.progress() - before || 1e-9));
    left = Math.min(left - 1, affordable);
    dive.step(left);
  }
  await run.converge(relaxation, phase, () => true);
  await run.follow(relaxation.sketch());
}

/** Anneals for the patients until no plan admits more, and then for the overflow. */
export async function annealWards(run: Run, phase: StopRule): Promise<void> {
  const tries = TRIES_PER_WARD * run.problem.wards.length;
  for (let round = 0; round < MOST_COOLINGS; round++) {
    if (run.isProven() || !run.wantsFreshSketch() || phase.progress() > 0.85) return;
    const aim = run.admitsAllItCan() ? 'overflow' : 'unserved';
    const cooling = phase.share(1);
    const search = new WardSearch(run.terms, aim, run.restorer.allocation.sketch(), run.context.random, cooling);
    for (let turn = 0; turn < tries && cooling.another(); turn++) {
      const isBest = search.step(Math.max(turn / tries, cooling.progress()));
      if (isBest && aim === 'unserved' && run.bounds.settlesUnserved(search)) break;
      await run.publishIfDue();
    }
    await run.follow(search.sketch);
  }
}
