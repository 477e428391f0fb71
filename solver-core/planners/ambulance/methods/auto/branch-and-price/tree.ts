import { dive } from './dive.ts';
import type { Quest } from './dive.ts';
import { MOST_BRANCHES } from './load-lp.ts';
import { columnsIn } from './loads.ts';
import { branchesFor } from './tallies.ts';
import type { Branch, Sorting } from './tallies.ts';

/** Solves the whole LP for one count and records what its prices prove, for the other counts too. */
export function boundByLoads({ front, lp, least, stop }: Quest): void {
  lp.pose(least, front.most);
  for (const column of columnsIn(front.packing, front.nearest(least).vehicleOf)) lp.add(column);
  const { bound, slope } = lp.relax(
    stop,
    (proven, value) => front.rulesOut(least, proven) || proven - value < 1e-6 * proven,
  );
  for (let count = front.most; count >= 0; count--) front.limit(count, bound + slope * (least - count));
}

interface Node {
  readonly branches: readonly Branch[];
  readonly bound: number;
}

/** Rounds a node that has nothing left to branch on, and gives its bound to the last digit. */
function closeLeaf(quest: Quest, { branches }: Node): number {
  const { front, lp, least, stop } = quest;
  dive(quest);
  lp.pose(least, front.most, branches);
  return lp.relax(stop, (bound) => front.rulesOut(least, bound)).bound;
}

/** The search tree of one patient count. It can be taken up again at any time. */
export class Tree {
  private open: Node[] = [{ branches: [], bound: Infinity }];
  private next: Node | undefined;
  /** The highest bound of a node that could be neither split nor settled. */
  private stuck = -Infinity;
  private readonly sortings: readonly Sorting[];

  constructor(sortings: readonly Sorting[]) {
    this.sortings = sortings;
  }

  /** Solves one node: the child of the last if it had one, or else the most promising of all. */
  grow(quest: Quest): void {
    const { front, least } = quest;
    const isAlive = ({ bound }: Node): boolean => !front.rulesOut(least, bound);
    if (!this.next || !isAlive(this.next)) {
      this.open = this.open.filter(isAlive).sort((a, b) => a.bound - b.bound);
      this.next = this.open.pop();
    }
    this.next &&= this.split(quest, this.next);
    const own = Math.max(this.stuck, this.next?.bound ?? -Infinity);
    front.limit(
      least,
      this.open.reduce((highest, { bound }) => Math.max(highest, bound), own),
    );
  }

  get isExhausted(): boolean {
    return !this.next && this.open.length === 0;
  }

  /** Shelves one child of the node and returns the other, if it has any. */
  private split(quest: Quest, node: Node): Node | undefined {
    const { front, lp, least, random, stop } = quest;
    lp.pose(least, front.most, node.branches);
    const relaxation = lp.relax(stop, (bound, value) => front.rulesOut(least, bound) || bound - value < 1e-5 * bound);
    const bound = Math.min(node.bound, relaxation.bound);
    if (front.rulesOut(least, bound)) return undefined;
    const canSplit = node.branches.length < MOST_BRANCHES && stop.secondsLeft() > 0;
    const [near, far] = (canSplit ? branchesFor(this.sortings, relaxation.used, random) : []).map((branch) => ({
      branches: [...node.branches, branch],
      bound,
    }));
    if (far) this.open.push(far);
    else this.stuck = Math.max(this.stuck, Math.min(bound, closeLeaf(quest, node)));
    return near;
  }
}
