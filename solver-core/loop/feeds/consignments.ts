// What approved plans have set in motion, and what has become of it.

/** A shipment between two places, an order from a supplier, or beds to be opened. */
export interface Consignment {
  readonly kind: 'shipment' | 'order' | 'beds';
  /** Absent where it comes from outside. */
  readonly from?: string;
  readonly to: string;
  /** The supply, or the kind of bed. */
  readonly item: string;
  readonly quantity: number;
  /** A report of this date or an earlier one knows nothing of it. */
  readonly sent: string;
  /** Absent where the source says how long it takes. */
  readonly due?: string;
}

/** The planner's own word on a consignment, given when the latest report was of the date `on`. */
export interface Mark {
  readonly kind: 'arrived' | 'cancelled';
  readonly on: string;
}

export interface Commitment extends Consignment {
  /** The approval's number and the consignment's position in it. */
  readonly id: string;
  readonly approval: string;
  /** The date of the reports that its plan was made from. */
  readonly asOf: string;
  readonly mark?: Mark;
}

/** The report that speaks for one end of a consignment. */
export interface Settlement {
  readonly on: string;
  /** False where the change should have shown in it, and did not. */
  readonly matches: boolean;
}

export interface Tracked extends Commitment {
  readonly due: string;
  /** `overdue`: its time has passed, and the receiver has not reported since. */
  readonly state: 'underway' | 'overdue' | 'arrived' | 'unmatched' | 'cancelled';
  readonly giver?: Settlement;
  readonly receiver?: Settlement;
}

export const isOnTheWay = ({ state }: Tracked): boolean => state === 'underway' || state === 'overdue';
