import type { Random } from '../../../../../search/random.ts';

/** Sets of small whole numbers that add, remove and draw a member in constant time. */
export class Buckets {
  private readonly width: number;
  private readonly sizes: Int32Array;
  private readonly members: Int32Array;
  private readonly positions: Int32Array;

  /** Members run from 0 to `width` − 1. */
  constructor(count: number, width: number) {
    this.width = width;
    this.sizes = new Int32Array(count);
    this.members = new Int32Array(count * width);
    this.positions = new Int32Array(count * width);
  }

  size(bucket: number): number {
    return this.sizes[bucket];
  }

  /** The bucket must not be empty. */
  draw(bucket: number, random: Random): number {
    return this.members[bucket * this.width + random.below(this.sizes[bucket])];
  }

  /** Adds the member when `step` is 1, and removes it when −1. */
  change(bucket: number, member: number, step: number): void {
    const start = bucket * this.width;
    const moved = step > 0 ? member : this.members[start + this.sizes[bucket] - 1];
    const position = step > 0 ? this.sizes[bucket] : this.positions[start + member];
    this.members[start + position] = moved;
    this.positions[start + moved] = position;
    this.sizes[bucket] += step;
  }
}
