import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeWorkbooks } from '../../../main/workbook/writing/workbooks.ts';
import type { Digest } from '../../../solver-core/loop/feeds/digest.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import type { Language, Tables } from '../../../solver-core/tables/declare.ts';
import { message } from '../../../solver-core/tables/findings.ts';
import { daily } from '../../solver-core/loop/cases.ts';
import { breachesOf } from '../../support/excel-rules.ts';
import { sheetsOf, textOf } from '../../support/workbooks.ts';

const NAME = `People's <A&E> \uffff`;
/** 100 patients take 200 kits a day, so the 500 there last two days. 28 nurses a shift are 98 in all. */
const steady = {
  Reports: daily(NAME, 15, () => ({ Mild: 88, Severe: 12, Beds: 150, Nurses: 90 })),
  Stock: daily(NAME, 1, () => ({ Supply: 'Kits', Quantity: 500 })),
  Supplies: [{ Supply: 'Kits', Unit: 'boxes', 'Per mild day': 2, 'Per severe day': 2 }],
};

async function briefingOf(tables: Tables, language: Language = 'en', digest?: Digest) {
  const order = { kind: 'briefing', planner: 'outbreak', language, title: NAME, tables, digest } as const;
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
  expect(first).toContain('Nurses: find 8 more at once');
  expect(first).toContain('Kits: the city lacks 900 boxes over 7 days. More must arrive from outside by 4 Mar.');
  expect(second).toContain('A nurse on shift sees to 4 mild or 2 severe patients');
  expect(strFromU8(parts['xl/charts/curve1.xml'])).toContain('<c:v>Beds 150</c:v>');
});

test('a current plan speaks for what it provides, and a stale one asks for nothing', async () => {
  const { name } = plannerNamed('beds');
  const actions = [message('outbreak:noTurn')];
  const withState = (state: 'draft' | 'stale') =>
    briefingOf({ Reports: daily('A', 9, () => ({ Patients: 100, Beds: 90 })) }, 'en', {
      plans: [{ planner: 'beds', name, state, actions }],
      underway: [],
    });
  const [current, stale] = [await withState('draft'), await withState('stale')];
  expect(current.first).toContain(`${name.en} (not yet approved): The forecast follows`);
  expect(current.first).not.toContain('Beds: open 10 more at once');
  expect(stale.first).toContain('Beds: open 10 more at once');
  expect(stale.second).toContain(`${name.en} (out of date)`);
});

test.each([
  ['the sample', plannerNamed('outbreak').samples[0].tables('zh')],
  ['cases alone', { Reports: daily('East', 2, () => ({ Cases: 5 })) }],
  ['beds alone', { Reports: daily('A', 1, () => ({ Beds: 5 })) }],
])('%s makes two pages in Chinese', async (_, tables) => {
  const { first, second, parts } = await briefingOf(tables, 'zh');
  expect([first, second].map((page) => page.split('\n')[0])).toEqual(['疫情简报', '各医院情况与依据']);
  expect(strFromU8(parts['xl/workbook.xml']).match(/state="visible"/g)).toHaveLength(2);
});
