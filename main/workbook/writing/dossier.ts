import type { Bound } from '../../../solver-core/plans/bounds.ts';
import type { Issuer } from '../../../solver-core/plans/issuing.ts';
import type { Banner, Words } from '../../../solver-core/plans/report.ts';
import type { Language, Tables } from '../../../solver-core/tables/declare.ts';
import type { Message } from '../../../solver-core/tables/findings.ts';
import { sealOf } from '../../store/encoding.ts';
import type { Approval } from '../../store/records.ts';

/** Everything that an export says about a plan. */
export interface Dossier {
  readonly planner: string;
  readonly language: Language;
  readonly scenarioName: string;
  readonly inputs: Tables;
  readonly plan: Tables;
  readonly run: {
    readonly method: string;
    readonly seed: number;
    readonly isEdited: boolean;
    readonly bounds: readonly Bound[];
    readonly notes: readonly Message[];
    /** The bounds then hold only for plans that keep the locks. */
    readonly hasLocks: boolean;
  };
  readonly approval?: Approval;
  readonly issuer?: Issuer;
  /** The main chart as a PNG, twice as wide as high. */
  readonly chartBase64?: string;
}

export function bannerOf({ approval, inputs, plan }: Dossier, { t }: Words): Banner {
  const fingerprint = approval?.fingerprint ?? sealOf(inputs, plan);
  const state = approval ? (approval.ending?.kind ?? 'approved') : 'draft';
  return {
    text: t(`export:banner.${state}`, { fingerprint, number: approval?.number, approver: approval?.approver }),
    isValid: state === 'approved',
  };
}

export const fileTitleOf = ({ scenarioName, approval }: Dossier, { t }: Words): string =>
  // The mark comes first, because a long name is cut from the end.
  `${approval ? approval.number : t('export:draft')}${approval?.ending ? ` ${t(`control:state.${approval.ending.kind}`)}` : ''} ${scenarioName}`;
