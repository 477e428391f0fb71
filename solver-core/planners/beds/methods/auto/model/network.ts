import type { Terms } from './replan-terms.ts';

/** The groups and their options, flattened for speed. A cell is one department on one day; an arc joins a group to one. */
export class Network {
  readonly days: number;
  /** By department. */
  readonly stays: Int32Array;
  /** By arc. A cell's number is its department × days + day. */
  readonly cellOf: Int32Array;
  readonly groupOf: Int32Array;
  readonly loss: Float64Array;
  readonly km: Float64Array;
  readonly earlier: Float64Array;
  /** By group, and one more for the end. */
  readonly firstArc: Int32Array;
  /** By day, and one more for the end. */
  readonly firstGroup: Int32Array;
  /** By cell. */
  readonly arcsInto: readonly number[][];

  constructor({ problem, groups }: Terms) {
    const days = (this.days = problem.dates.length);
    this.stays = Int32Array.from(problem.departments, ({ kind }) => kind.stay);
    this.firstArc = new Int32Array(groups.length + 1);
    this.firstGroup = new Int32Array(days + 1);
    groups.forEach(({ options, day }, group) => {
      this.firstArc[group + 1] = this.firstArc[group] + options.length;
      this.firstGroup[day + 1]++;
    });
    for (let day = 0; day < days; day++) this.firstGroup[day + 1] += this.firstGroup[day];
    const count = this.firstArc[groups.length];
    [this.cellOf, this.groupOf] = [new Int32Array(count), new Int32Array(count)];
    [this.loss, this.km, this.earlier] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
    this.arcsInto = Array.from({ length: problem.departments.length * days }, () => []);
    groups.forEach(({ options, day }, group) =>
      options.forEach(({ department, loss, km, earlier }, position) => {
        const arc = this.firstArc[group] + position;
        this.cellOf[arc] = department * days + day;
        this.groupOf[arc] = group;
        this.loss[arc] = loss;
        this.km[arc] = km;
        this.earlier[arc] = earlier;
        this.arcsInto[this.cellOf[arc]].push(arc);
      }),
    );
  }
}
