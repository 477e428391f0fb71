/** How long a search may go on. With iterations alone, a seeded run repeats exactly. */
export interface Effort {
  readonly seconds?: number;
  readonly iterations?: number;
}

/** The time that a run and all its phases go by. It runs fast once the run is hurried. */
class Clock {
  pace = 1;
  private setAt = performance.now();
  private setTo = 0;

  now(): number {
    return this.setTo + ((performance.now() - this.setAt) / 1000) * this.pace;
  }

  quicken(factor: number): void {
    this.setTo = this.now();
    this.setAt = performance.now();
    this.pace *= factor;
  }
}

export class StopRule {
  private readonly started = performance.now();
  private readonly clock: Clock;
  private readonly from: number;
  private readonly span: number;
  private readonly iterations: number;
  private readonly whole: StopRule | undefined;
  private used = 0;

  constructor(effort: Effort, whole?: StopRule) {
    this.clock = whole?.clock ?? new Clock();
    this.from = this.clock.now();
    this.span = (effort.seconds ?? Infinity) * this.clock.pace;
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
    if (this.span <= 0 || this.iterations <= 0) return 1;
    return Math.min(1, Math.max((this.clock.now() - this.from) / this.span, this.used / this.iterations));
  }

  elapsed(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** Infinite when only iterations are counted. */
  secondsLeft(): number {
    return Math.max(0, (this.from + this.span - this.clock.now()) / this.clock.pace);
  }

  /** Fits what is left of every phase into so many seconds, so that a search still cools and breaks its ties. */
  hurry(seconds: number): void {
    const left = this.secondsLeft();
    if (left > seconds && Number.isFinite(left)) this.clock.quicken(left / seconds);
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
