// Holds the briefing and the workbooks against the page and the true city.
import { unzipSync } from 'fflate';
import { expect } from 'vitest';
import type { RunOut } from '../../../solver-core/loop/projection/run-out.ts';
import type { Supposition } from '../../../solver-core/loop/record/problem.ts';
import { sumOf } from '../../../solver-core/search/numbers.ts';
import { sheetsOf } from '../workbooks.ts';
import { bytesOf } from '../workstation.ts';
import { counted, decidedTexts, todaysApprovals, todaysLines } from './checks.ts';
import { BEDS, dateOn, DEPOT, HOSPITALS, PLACES } from './city.ts';
import type { Line } from './city.ts';
import { PLANNERS } from './desk.ts';
import type { Desk } from './desk.ts';

type Rows = readonly (readonly unknown[])[];

/** The rows of each table under a heading, by their columns' names. */
const tablesUnder = (rows: Rows, heading: string, firstColumn: string) =>
  rows.flatMap((row, at) => {
    if (row[0] !== heading || !rows.slice(at + 1, at + 3).some(([cell]) => cell === firstColumn)) return [];
    const [header, ...rest] = rows.slice(rows.findIndex(([cell], below) => below > at && cell === firstColumn));
    const end = [...rest, []].findIndex(({ length }) => length === 0);
    return [rest.slice(0, end).map((cells) => Object.fromEntries(header.map((name, i) => [String(name), cells[i]])))];
  });

function expectRunOuts({ city }: Desk, rows: Rows, runOuts: readonly RunOut[], where: string) {
  const [table] = tablesUnder(rows, 'What runs out when', 'Resource');
  const when = (ahead?: number) => {
    if (!ahead) return ahead === 0 ? 'Short now' : expect.not.stringMatching(/^\d|Short now/);
    return new Date(dateOn(city.day + ahead)).toUTCString().slice(5, 11).replace(/^0/, '');
  };
  expect(
    table.map((row) => Object.values(row).slice(0, 5)),
    `what there is and what is lacking, in ${where}`,
  ).toEqual(
    runOuts.map(({ resource, has, likely, earliest, gap, estimatedFor }) => [
      resource,
      (estimatedFor.length > 0 ? '≈ ' : '') + counted(has),
      when(likely),
      when(earliest),
      gap > 0 ? counted(gap) : '–',
    ]),
  );
}

async function briefingOf({ call, scenarioId }: Desk, asFile: boolean, suppose?: Supposition) {
  const order = { scenarioId, language: 'en', suppose } as const;
  if (asFile) {
    const file = await call('exports.briefing', order);
    return { title: 'name' in file ? file.name : '', rows: [...sheetsOf(bytesOf(file)).values()].flat() };
  }
  const { title, sheets } = await call('papers.open', order);
  const rows: Rows = sheets.flatMap(({ subtitle, blocks }) => [
    [subtitle],
    ...blocks.flatMap(({ heading, note, columns, rows: own }) => [
      [heading],
      [note],
      columns.map(({ header }) => header),
      ...own.map((row) => row.map((cell) => (cell && typeof cell === 'object' ? cell.value : cell))),
      [],
    ]),
  ]);
  return { title, rows };
}

export async function checkBriefing(desk: Desk, asFile = false, suppose?: Supposition) {
  const { city, nameOf } = desk;
  const { runOuts } = (await desk.page({ suppose })).overview!.city;
  const { title, rows } = await briefingOf(desk, asFile, suppose);
  const text = rows.flat().join('\n');
  expectRunOuts(desk, rows, runOuts, 'the briefing');
  for (const { resource, gap } of runOuts.filter(({ isSupply }) => isSupply)) {
    const said = [...text.matchAll(RegExp(`${resource}: .*?lacks ([\\d,]+)|ration: .*?([\\d,]+) ${resource}`, 'g'))];
    expect([...new Set(said.map(([, one, other]) => one ?? other))], `the briefing’s shortage of ${resource}`).toEqual(
      gap > 0 ? [counted(gap)] : [],
    );
    if (gap > 0) desk.saw('a shortage in the briefing');
  }
  const patients = sumOf(HOSPITALS, (place) => (city.isLate(place) ? 0 : city.latestOf(place).patients!));
  const [line] = text.match(/^Patients: .*/m) ?? [''];
  expect(line, 'the briefing’s patients').toContain(`Patients: ${patients},`);
  for (const place of HOSPITALS) expect(line.includes(nameOf(place)), `${place} in “${line}”`).toBe(city.isLate(place));

  const supposed = suppose ?? desk.supposed;
  if (supposed) expect(`${title} ${text}`).toMatch(RegExp(`^Supposed[^]*doubles every ${supposed.doublingDays} days`));
  // A what-if's briefing is without the plans.
  for (const planner of suppose ? [] : PLANNERS) {
    const approvals = todaysApprovals(desk, planner);
    if (approvals.length === 0) continue;
    const item = rows.flat().find((cell) => RegExp(`^\\d+\\. .*approved.*${approvals[0].number}`).test(String(cell)));
    const marks = approvals.flatMap(({ number, supposed }) => (supposed ? [number, 'supposed'] : number));
    for (const part of [...marks, ...decidedTexts(desk, planner)])
      expect(item ?? '', `today’s approvals of the ${planner} plan in the briefing`).toContain(part);
  }
}

/** The tables of a workbook that tell a place what to do today. */
const PAPERS: readonly { heading: string; first: string; lists: (line: Line, place: string) => boolean }[] = [
  { heading: 'Supplies to send', first: 'To', lists: ({ from }, place) => from === place },
  { heading: 'Supplies to receive', first: 'From', lists: ({ kind, to }, at) => kind === 'shipment' && to === at },
  { heading: 'To order today', first: 'What', lists: ({ kind, to }, place) => kind === 'order' && to === place },
  { heading: 'Beds ordered today', first: 'Hospital', lists: ({ kind, to }, place) => kind === 'beds' && to === place },
];

function expectTodaysPapers(desk: Desk, place: string, sheets: readonly Rows[]) {
  const { nameOf, known } = desk;
  for (const { heading, first, lists } of PAPERS) {
    const lines = todaysLines(desk).filter((line) => lists(line, place));
    const tables = tablesUnder(sheets.flat(), heading, first);
    const what = `“${heading}” in ${place}’s workbook`;
    expect(tables.length, `the papers with ${what}`).toBe(Math.min(1, lines.length));
    const rows = tables
      .flat()
      .map(({ To = nameOf(place), What = BEDS, 'New beds': beds, Quantity = beds, State }) => [
        known(To),
        known(What),
        Quantity,
        String(State).startsWith('Cancelled'),
      ]);
    expect(rows.sort(), what).toEqual(
      lines.map(({ to, item, quantity, cancelledAt }) => [to, item, quantity, cancelledAt !== undefined]).sort(),
    );
    const sheet = sheets.find((own) => tablesUnder(own, heading, first).length > 0);
    for (const { number, checkCode, supposed } of desk.signed)
      if (lines.some(({ approval }) => approval === number))
        expect(sheet![0][0], what).toMatch(RegExp(`${supposed ? 'Supposed: .*' : ''}${number}.*${checkCode}`));
    if (place === DEPOT && first === 'To' && lines.length > 0) desk.saw('the depot’s dispatch paper');
  }
  const moved = desk.city.lines.filter(
    (line) => (line.from === place || line.to === place) && !todaysLines(desk).includes(line),
  );
  const earlier = tablesUnder(sheets[0], 'Approved earlier', 'From').concat(
    tablesUnder(sheets[0], 'Approved earlier', 'To'),
  );
  expect(
    earlier
      .flat()
      .flatMap(({ Approval, Quantity, State }) =>
        /^(On the|Being|Due)/.test(String(State)) ? [[Approval, Quantity]] : [],
      )
      .sort(),
    `what is on the way in ${place}’s workbook`,
  ).toEqual(moved.flatMap((line) => (desk.city.isCountedOn(line) ? [[line.approval, line.quantity]] : [])).sort());
}

export async function checkWorkbooks(desk: Desk) {
  const { call, scenarioId, nameOf } = desk;
  const approvals = todaysApprovals(desk);
  const exporting = call('response.export', { scenarioId, language: 'en' });
  if (approvals.length === 0 && (await desk.page()).cards.every(({ state }) => state === 'stale' || state === 'none'))
    return expect(exporting).rejects.toThrow('export.nothing');
  const files = Object.entries(unzipSync(bytesOf(await exporting)));
  expect(files.length).toBe(PLACES.length);
  for (const place of PLACES) {
    const [name, bytes] = files.find(([file]) => file.endsWith(` ${nameOf(place)}.xlsx`))!;
    const sheets = [...sheetsOf(bytes).values()];
    const isSupposed = Boolean(desk.supposed) || approvals.some(({ supposed }) => supposed);
    expect([name.startsWith('Supposed'), name.includes('DRAFT')], name).toEqual([isSupposed, approvals.length === 0]);
    if (approvals.length > 0) expectTodaysPapers(desk, place, sheets);
    if (place === DEPOT) continue;
    const { runOuts } = (await desk.page({ place: nameOf(place) })).place!;
    expectRunOuts(desk, sheets[0], runOuts, `${place}’s workbook`);
    if (runOuts.some(({ isSupply, gap }) => isSupply && gap > 0)) desk.saw('a shortage in a workbook');
    if (isSupposed) desk.saw('a supposed workbook');
  }
}
