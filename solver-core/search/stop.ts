/** How long a search may go on. With iterations alone, a seeded run repeats exactly. */
export interface Effort {
  readonly seconds?: number;
  readonly iterations?: number;
}

export class StopRule {
  private readonly started = performance.now();
  private readonly seconds: number;
  private readonly iterations: number;
  private readonly whole: StopRule | undefined;
  private used = 0;

  constructor(effort: Effort, whole?: StopRule) {
    this.seconds = effort.seconds ?? Infinity;
    this.iterations = effort.iterations ?? Infinity;
    this.whole = whole;
  }

  /** Starts one more iteration if any effort is left. It reads the clock, so let an iteration be a batch of moves. */
  another(): boolean {
    if (this.progress() >= 1) return false;
    this.count();
    return true;
  }

  /** The share of the effort that is spent, from 0 to 1. */
  progress(): number {
    if (this.seconds <= 0 || this.iterations <= 0) return 1;
    return Math.min(1, Math.max(this.elapsed() / this.seconds, this.used / this.iterations));
  }

  elapsed(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** Infinite when only iterations are counted. */
  secondsLeft(): number {
    return Math.max(0, this.seconds - this.elapsed());
  }

  /** A rule for one phase, which may take this share of what is left. Its iterations count here too. */
  share(fraction: number): StopRule {
    const iterations = Math.ceil((this.iterations - this.used) * fraction);
    return new StopRule({ seconds: this.secondsLeft() * fraction, iterations }, this);
  }

  private count(): void {
    this.used++;
    this.whole?.count();
  }
}
