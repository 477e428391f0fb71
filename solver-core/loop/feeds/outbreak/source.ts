import { assumptionsOf } from '../../situation/assumptions.ts';
import type { Assumption as Assumed } from '../../situation/assumptions.ts';
import { outbreak } from '../../outbreak.ts';
import { requireCase } from '../../../plans/judge.ts';
import { dateOfDay } from '../../../tables/calendar.ts';
import { SETTINGS } from '../../../tables/declare.ts';
import { message } from '../../../tables/findings.ts';
import type { Assumption, Overrider, Source } from '../feed.ts';
import { placeOutlooks } from './place-outlook.ts';
import { situationOf } from './situation.ts';
import { problemOf, track, withDeliveries } from './tracking.ts';

const setting = (Setting: string): Overrider => ({ table: SETTINGS, where: { Setting }, column: 'Value' });

function overridersOf({ cell, supply }: Assumed): Overrider[] {
  if (supply === undefined) return cell?.setting ? [setting(cell.setting)] : [];
  return ['Per mild day', 'Per severe day'].map((column) => ({ table: 'Supplies', where: { Supply: supply }, column }));
}

export const outbreakSource: Source = {
  today: (tables) => dateOfDay(requireCase(outbreak, tables).problem.today),
  senders: ({ Reports = [], Stock = [] }) => [
    ...new Set([...Reports, ...Stock].map(({ Hospital }) => String(Hospital))),
  ],
  outlooks: placeOutlooks,
  track,
  including: withDeliveries,
  assumptions(tables, commitments): Assumption[] {
    if (!problemOf(tables)) return [];
    const { problem, outlook } = situationOf({ tables, commitments });
    const usual = (name: 'Delivery days' | 'Use of supplies', code: string): Assumption => ({
      what: message(`response:assumed.${code}`),
      origin: message(
        problem.settings[name] === outbreak.schema.settings[name].default
          ? `response:assumed.${code}Origin`
          : 'outbreak:origin.typed',
      ),
      cells: [setting(name)],
    });
    const hasPresets = [...outlook.rates.values()].some(({ origin }) => origin === 'protection');
    return [
      ...(problem.supplies.length > 0 ? [usual('Delivery days', 'delivery')] : []),
      ...(hasPresets ? [usual('Use of supplies', 'presets')] : []),
      ...assumptionsOf(problem, outlook).map((each) => ({ ...each, cells: overridersOf(each) })),
    ];
  },
};
