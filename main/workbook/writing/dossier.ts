import type { Basis } from '../../../solver-core/loop/feeds/feed.ts';
import type { DayPapers } from '../../../solver-core/loop/papers/plan-papers.ts';
import type { Supposition } from '../../../solver-core/loop/record/problem.ts';
import { supposedMessages } from '../../../solver-core/loop/wording.ts';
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
  /** Of a fed plan. */
  readonly basis?: Basis;
  readonly day?: DayPapers;
  readonly issuer?: Issuer;
  /** The main chart as a PNG, twice as wide as high. */
  readonly chartBase64?: string;
}

export function bannerOf({ approval, inputs, plan, basis }: Dossier, { t, say }: Words): Banner {
  const fingerprint = approval?.fingerprint ?? sealOf(inputs, plan);
  const state = approval ? (approval.ending?.kind ?? 'approved') : 'draft';
  const standing = t(`export:banner.${state}`, { fingerprint, number: approval?.number, approver: approval?.approver });
  return {
    text: [...supposedMessages(basis?.supposed).map(say), standing].join(' · '),
    isValid: state === 'approved',
  };
}

/** Marks come first, because a long name is cut from the end. */
export const titleUnder = (supposed: Supposition | undefined, title: string, { t }: Words): string =>
  supposed ? `${t('outbreak:supposed')} ${title}` : title;

export function fileTitleOf({ scenarioName, approval, basis }: Dossier, words: Words): string {
  const ending = approval?.ending && words.t(`control:state.${approval.ending.kind}`);
  const parts = [approval?.number ?? words.t('export:draft'), ending, scenarioName];
  return titleUnder(basis?.supposed, parts.filter(Boolean).join(' '), words);
}
