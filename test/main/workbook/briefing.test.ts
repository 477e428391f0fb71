import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeWorkbooks } from '../../../main/workbook/writing/workbooks.ts';
import type { PlanDigest } from '../../../solver-core/loop/digest.ts';
import { outbreak } from '../../../solver-core/loop/outbreak.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import type { Language, Tables } from '../../../solver-core/tables/declare.ts';
import { message } from '../../../solver-core/tables/findings.ts';
import { daily, look } from '../../solver-core/loop/cases.ts';
import { breachesOf } from '../../support/excel-rules.ts';
import { sheetsOf, textOf } from '../../support/workbooks.ts';

const NAME = `People's <A&E> \uffff`;
/** 100 patients take 200 kits a day, so the 500 there last two days. 28 nurses a shift are 98 in all. */
const steady = {
  Reports: daily(NAME, 15, () => ({ Mild: 88, Severe: 12, Beds: 150, Nurses: 90 })),
  Stock: daily(NAME, 1, () => ({ Supply: 'Kits', Quantity: 500 })),
  Supplies: [{ Supply: 'Kits', Unit: 'boxes', 'Per mild day': 2, 'Per severe day': 2 }],
};

async function briefingOf(tables: Tables, language: Language = 'en', plans: PlanDigest[] = []) {
  const order = { kind: 'briefing', language, title: NAME, overview: look(tables).overview, plans } as const;
  const [{ bytes }] = (await writeWorkbooks(order)).files;
  expect(breachesOf(bytes)).toEqual([]);
  expect(textOf(bytes)).not.toMatch(/{{|undefined|NaN|briefing\.[a-z]/);
  const [first, second] = [...sheetsOf(bytes)]
    .filter(([name]) => !name.startsWith('_chart'))
    .map(([, rows]) => rows.flat().join('\n'));
  return { first, second, parts: unzipSync(bytes) };
}

test('the first page says what runs out and what to do, over a chart of the beds', async () => {
  const { first, second, parts } = await briefingOf(steady);
  expect(first).toContain('Short already: Nurses. Next to run out: Kits, on 4 Mar.');
  expect(first).toContain('Nurses are short already. Find 8 more before 8 Mar.');
  expect(first).toContain('Kits: the city lacks 700 boxes before 8 Mar. Borrow or ration from 4 Mar on.');
  expect(second).toContain('A nurse on shift sees to 4 mild or 2 severe patients');
  expect(strFromU8(parts['xl/charts/curve1.xml'])).toContain('<c:v>Beds 150</c:v>');
});

test('a current plan speaks for what it provides, and a stale one asks for nothing', async () => {
  const { name } = plannerNamed('beds');
  const actions = [message('outbreak:noTurn')];
  const withState = (state: 'draft' | 'stale') =>
    briefingOf({ Reports: daily('A', 9, () => ({ Patients: 100, Beds: 90 })) }, 'en', [
      { feed: 'outbreak-beds', planner: 'beds', name, state, actions, outlook: [], supposed: [], cautions: [] },
    ]);
  const [current, stale] = [await withState('draft'), await withState('stale')];
  expect(current.first).toContain(`${name.en} (not yet approved): The forecast follows`);
  expect(current.first).not.toContain('Open 10 more before');
  expect(stale.first).toContain('Open 10 more before');
  expect(stale.second).toContain(`${name.en} (out of date)`);
});

test.each([
  ['the sample', outbreak.samples[0].tables('zh')],
  ['cases alone', { Reports: daily('East', 2, () => ({ Cases: 5 })) }],
  ['beds alone', { Reports: daily('A', 1, () => ({ Beds: 5 })) }],
])('%s makes two pages in Chinese', async (_, tables) => {
  const { first, second, parts } = await briefingOf(tables, 'zh');
  expect([first, second].map((page) => page.split('\n')[0])).toEqual(['疫情简报', '各医院情况与依据']);
  expect(strFromU8(parts['xl/workbook.xml']).match(/state="visible"/g)).toHaveLength(2);
});
