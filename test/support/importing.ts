// Reads small synthetic sheets that are written as text: rows end in " / ", and cells in "|".
import { expect, test } from 'vitest';
import { inputsOf } from '../../solver-core/import/columns/mapping.ts';
import { draftOf, tablesIn } from '../../solver-core/import/merge/draft.ts';
import type { DraftOptions } from '../../solver-core/import/merge/draft.ts';
import { isOpen } from '../../solver-core/import/questions.ts';
import type { Sheet } from '../../solver-core/import/sheets/sheet.ts';
import { scenarioTypeNamed } from '../../solver-core/scenario-types.ts';
import type { Cell, Tables } from '../../solver-core/tables/declare.ts';
import { sheetOf } from './spreadsheets.ts';

/** `title` is a file's name, or that and a sheet's after a colon. */
export function typed(title: string, text: string, rest: Partial<Sheet> = {}): Sheet {
  const [file, name] = title.split(':');
  const rows = text.split(/ \/(?: |$)/).map((row) => row.split('|').map((cell) => cell.trim()));
  const cells = rows.map((row) =>
    row.map((cell) => (name && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(cell) ? Number(cell) : cell)),
  );
  return sheetOf(file, cells, { name, ...rest });
}

const named = (column: string, names: string) => names.split(',').map((name) => ({ [column]: name }));
const from = (Value: string) => [{ Setting: 'Start date', Value }];

export const KNOWN: Record<string, Tables> = {
  supply: {
    Hospitals: named('Hospital', 'North,South,市一医院,市二医院'),
    Supplies: named('Supply', 'Mask,Gown,口罩,防护服'),
  },
  orders: { Sites: named('Site', 'Elm'), Products: named('Product', 'BCG'), Settings: from('2027-02-01') },
  roster: {
    Physicians: named('Physician', '张伟,李娜'),
    Shifts: named('Shift', '白班,小夜,大夜'),
    Settings: from('2027-02-01'),
  },
  beds: {
    Zones: named('Zone', 'East,West'),
    Hospitals: named('Hospital', 'North,South'),
    Settings: from('2027-02-01'),
  },
};

export function read(planner: string, sheets: readonly Sheet[], options: DraftOptions = {}) {
  const draft = draftOf(inputsOf(scenarioTypeNamed(planner)), sheets, {
    known: KNOWN[planner],
    today: '2027-02-10',
    ...options,
  });
  return { tables: tablesIn(draft), findings: draft.findings, open: draft.context.questions.all.filter(isOpen) };
}

export interface Expected {
  /** The topic of the one question, and the answer under which the values hold. */
  asks?: [topic: string, answer: string];
  /** A finding's code, after `import:`. */
  says?: string;
  [tableDotColumn: `${string}.${string}`]: (Cell | undefined)[];
}

export type Case = [what: string, planner: string, sheets: Sheet | Sheet[], expected: Expected];

/** Holds each sheet to its values, and to exactly the question that it should raise: none, unless one is named. */
export function testSheets(cases: Case[]): void {
  test.each(cases)('%s', (_what, planner, given, { asks, says, ...values }) => {
    const sheets = [given].flat();
    const { open } = read(planner, sheets);
    expect(open.map(({ topic }) => topic)).toEqual(asks ? [asks[0]] : []);
    const { tables, findings, open: left } = read(planner, sheets, { answers: asks && { [open[0].id]: asks[1] } });
    expect(left).toEqual([]);
    for (const [path, cells] of Object.entries(values)) {
      const [table, column] = path.split('.');
      expect([path, tables[table].map((row) => row[column])]).toEqual([path, cells]);
    }
    if (says) expect(findings.map(({ code }) => code)).toContain(`import:${says}`);
    expect(findings.filter(({ severity, code }) => severity === 'error' && code !== `import:${says}`)).toEqual([]);
  });
}
