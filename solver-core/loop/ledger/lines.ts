// The ledger has a line for each thing that was approved to be done. Dates are `YYYY-MM-DD`.

/** A shipment between two places, an order from a supplier, or beds to open. */
export interface Commitment {
  readonly kind: 'shipment' | 'order' | 'beds';
  /** Absent where it comes from outside the city. */
  readonly from?: string;
  readonly to: string;
  /** The supply, or `Beds`. */
  readonly item: string;
  readonly quantity: number;
  readonly unit?: string;
  readonly packSize?: number;
  /** The date of the reports that it was planned from. A report of this date knows nothing of it. */
  readonly sent: string;
  readonly due: string;
  /** A day's use at each end when it was planned. It tells which lines are too small to show in a stock report. */
  readonly giverUse?: number;
  readonly receiverUse?: number;
  /** The date of each end's stock report, where that was later than `sent` already. */
  readonly giverCounted?: string;
  readonly receiverCounted?: string;
  /** It was planned on a what-if. */
  readonly isSupposed?: true;
  /** The plan took the giver's stock from a person, so the giver's report cannot contradict it. */
  readonly isVouched?: true;
}

/**
 * `arrivedSince` is for an overdue line that came after the report which lacked it. `expected` gives a new date for what is
 * left, and `notArrived` for all of it.
 */
export const MARK_KINDS = ['arrived', 'arrivedSince', 'expected', 'notArrived', 'cancelled'] as const;

/** A person's word on a line, given when the latest report was of the date `on`. */
export interface Mark {
  readonly kind: (typeof MARK_KINDS)[number] | 'withdrawn';
  readonly on: string;
  /** How much arrived, if not all. */
  readonly quantity?: number;
  readonly due?: string;
  /** The receiver had yet to report on the line, so the person could not say that a report includes it. */
  readonly wasAwaited?: true;
}

export interface Line extends Commitment {
  /** The approval's number and the line's position in it. */
  readonly id: string;
  readonly approval: string;
  /** When a plan was approved without it, because it could not be sent. A later correction does not bring it back. */
  readonly replacedOn?: string;
  /** The earliest first. */
  readonly marks: readonly Mark[];
}

/**
 * `due`: its date has come, and the receiver has not reported since. It is still counted on.
 * `overdue`: the receiver's report does not show it. `unconfirmed`: the same, and nobody is asked about it.
 * `unsendable`: the giver's stock no longer allows it.
 */
export type LineState = 'underway' | 'due' | 'arrived' | 'overdue' | 'unconfirmed' | 'unsendable' | 'cancelled';

/** A line with what became of it. Its `due` is the latest date that was given. */
export interface TrackedLine extends Line {
  readonly state: LineState;
  readonly received: number;
  /** Nothing but a rise in the receiver's stock says that it came. */
  readonly isInferred: boolean;
  /** The date of the receiver's latest report of the item. */
  readonly reportedOn?: string;
}

export const isOnTheWay = ({ state }: TrackedLine): boolean => state === 'underway' || state === 'due';

export const needsAnswer = ({ state }: TrackedLine): boolean => state === 'overdue' || state === 'unsendable';

export const isDropped = ({ state }: { readonly state: LineState }): boolean =>
  state === 'cancelled' || state === 'unsendable';

export const givesDate = (kind?: Mark['kind']): boolean => kind === 'expected' || kind === 'notArrived';

export const isWithdrawal = ({ kind }: Mark): boolean => kind === 'withdrawn';

/** The mark that *Take back* would remove. A withdrawal is final. */
export const latestMark = ({ marks }: Line): Mark | undefined => marks.findLast((mark) => !isWithdrawal(mark));
