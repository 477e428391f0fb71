export const WORTHWHILE = 1e-7;
/** A token cost for each bed and day, so that beds that cost nothing are still opened sparingly. */
export const BED_DAY_COST = 1e-6;

/** A change to one department's beds, with what it loses or gains for its money. */
export interface Offer {
  readonly ratio: number;
  readonly take: () => void;
}
