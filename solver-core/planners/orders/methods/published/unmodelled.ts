import { message } from '../../../../tables/findings.ts';
import type { Message } from '../../../../tables/findings.ts';
import { canExpire, isRationed } from '../../problem.ts';
import type { Problem } from '../../problem.ts';

/** Says what the scenario has that Liu et al. do not model. */
export function unmodelledNotes(problem: Problem): Message[] {
  const features = [
    canExpire(problem) && { en: 'expiry', zh: '效期' },
    isRationed(problem) && { en: 'supplier limits', zh: '供应限额' },
    problem.lines.some(({ minimum }) => minimum > 0) && { en: 'minimum orders', zh: '起订量' },
    problem.lines.some(({ closing }) => closing > 0) && { en: 'closing cover', zh: '期末保有量' },
  ].filter((feature) => feature !== false);
  return features.length > 0 ? [message('orders:note.unmodelled', { features })] : [];
}
