// Plays one seeded sequence of commands, and checks everything after each.
import { expect } from 'vitest';
import { sumOf } from '../../../solver-core/search/numbers.ts';
import { Random } from '../../../solver-core/search/random.ts';
import { checkApprovals, checkLedger, checkPage, checkPlaces, checkPlans } from './checks.ts';
import { cameOf, City } from './city.ts';
import { COMMANDS, stockShown } from './commands.ts';
import { Desk } from './desk.ts';
import { checkBriefing } from './papers.ts';

const STEPS_TOLD = 25;
const BUSY_DAYS = 6;

const KEPT = {
  stock: stockShown,
  async everything(desk: Desk) {
    const { overview, cards } = await desk.page();
    return { overview, cards: cards.map(({ scenarioId: _, ...card }) => card), lines: await desk.ledger('open') };
  },
};

/** Tells whether the command took place. */
async function run(desk: Desk, name: string): Promise<boolean> {
  const { offers, keeps } = COMMANDS[name];
  const before = keeps && (await KEPT[keeps](desk));
  if ((await desk.city.random.pick(offers(desk))()) === false) return false;
  desk.saw(name);
  if (keeps) expect(await KEPT[keeps](desk), `what “${name}” must not change`).toEqual(before);
  await checkPage(desk);
  await checkLedger(desk, 'open');
  await checkApprovals(desk);
  await checkPlans(desk);
  return true;
}

/** What has not been done yet is favoured, so that a few sequences hold every command. */
function draw(desk: Desk, done: ReadonlySet<string>): string {
  const possible = Object.entries(COMMANDS).flatMap(([name, { offers, weight }]) =>
    offers(desk).length > 0 ? { name, weight: done.has(name) ? weight : 4 * weight } : [],
  );
  let left = desk.city.random.next() * sumOf(possible, ({ weight }) => weight);
  return possible.find(({ weight }) => (left -= weight) < 0)!.name;
}

/** `saw` is told of each command and each state of interest. */
export async function play(seed: number, days: number, saw: (what: string) => void) {
  const random = new Random(seed);
  const city = new City(random);
  const desk = new Desk(city, saw);
  const steps: string[] = [];
  const done = new Set<string>();
  const step = async (name: string) => {
    steps.push(`${name === 'morning reports' ? `\nday ${city.day + 1}: ` : ''}${name}`);
    if (await run(desk, name)) done.add(name);
  };
  try {
    await desk.begin();
    while (city.day < days) {
      await step('morning reports');
      // The middle of a long sequence is quieter, to save time.
      if (city.day > BUSY_DAYS && city.day < days - BUSY_DAYS && random.chance(0.7)) continue;
      if (city.day === 0 || random.chance(0.7)) for (const name of ['update', 'approve']) await step(name);
      for (let count = random.integer(1, 4); count > 0; count--) await step(draw(desk, done));
      if ((days - city.day) % 3 === 0) await checkLedger(desk, 'all');
      await checkPlaces(desk);
      await checkBriefing(desk);
    }
    await checkApprovals(desk, true);
  } catch (thrown) {
    if (thrown instanceof Error)
      thrown.message += `\nSeed ${seed}, day ${city.day}, after: ${steps.slice(-STEPS_TOLD).join(', ')}`;
    throw thrown;
  } finally {
    desk.close();
  }
  for (const line of city.lines) {
    const came = line.parts.find(({ isMarked }) => !isMarked);
    if (came) saw(`a line that came ${came.at < line.due ? 'early' : came.at > line.due ? 'late' : 'on time'}`);
    if (city.stateOf(line) === 'arrived' && cameOf(line) < line.quantity) saw('a line that came in part');
  }
}
