import * as syncFiles from 'node:fs';
import * as files from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeFolder, writeWhole } from '../../../main/files/atomic.ts';
import { fileName, fileNamer, sheetNamer } from '../../../main/files/names.ts';
import { restore } from '../../../main/store/backups.ts';
import { isPartOfInput } from '../../../main/workbook/read.ts';
import { plannerNamed } from '../../../solver-core/planners/index.ts';
import { temporaryFolder } from '../../support/workstation.ts';

vi.mock('node:fs/promises', { spy: true });
vi.mock('node:fs', { spy: true });
vi.mock('node:timers/promises', () => ({ setTimeout: async () => undefined }));

afterEach(() => {
  vi.resetAllMocks();
  vi.restoreAllMocks();
});

const failure = (code: string) => Object.assign(new Error(code), { code });

test.each([
  ['CON', '_CON.xlsx'],
  ['lpt1.old', '_lpt1.old.xlsx'],
  ['Console', 'Console.xlsx'],
  ['../a:b?', '_a_b_.xlsx'],
  ['武汉 第一医院. ', '武汉 第一医院.xlsx'],
  ['...', '_.xlsx'],
])('“%s” is saved as %s', (text, name) => expect(fileName(text, '.xlsx')).toBe(name));

test('names that Windows or Excel would take for the same are numbered', () => {
  const nextFile = fileNamer();
  expect(['A/B', 'a:b'].map((text) => nextFile(text, '.xlsx'))).toEqual(['A_B.xlsx', 'a_b (2).xlsx']);
  expect(['history', 'stock', `'${'x'.repeat(40)}`, 'X'.repeat(30)].map(sheetNamer(['Stock']))).toEqual([
    'history (2)',
    'stock (2)',
    'x'.repeat(30),
    `${'X'.repeat(27)} (2)`,
  ]);
});

// Windows refuses to replace a file that Excel has open; no other system does, so the refusal is played here.
test.each([
  ['EPERM', 'inUse'],
  ['EBUSY', 'inUse'],
  ['ENOSPC', 'diskFull'],
])('%s gives a message, and leaves the old file whole and nothing beside it', async (code, cause) => {
  const folder = temporaryFolder();
  const path = join(folder, '方案 1.xlsx');
  await writeWhole(path, Buffer.from('old'));
  vi.mocked(files.rename).mockRejectedValue(failure(code));
  await expect(writeWhole(path, Buffer.from('new'))).rejects.toThrow(`export:file.${cause}`);
  expect(await files.readFile(path, 'utf8')).toBe('old');
  expect(await files.readdir(folder)).toEqual(['方案 1.xlsx']);
});

const five = ['a', 'b', 'c', 'd', 'e'].map((name) => ({ name, bytes: Buffer.from(name) }));

test.each(['EPERM', 'EBUSY', 'EACCES'])('a moment’s %s stops neither an export nor a restore', async (code) => {
  const folder = temporaryFolder();
  vi.mocked(files.rename).mockRejectedValueOnce(failure(code)).mockRejectedValueOnce(failure(code));
  await writeFolder(join(folder, 'set'), five);
  expect(await files.readdir(join(folder, 'set'))).toEqual(['a', 'b', 'c', 'd', 'e']);
  vi.mocked(syncFiles.renameSync).mockImplementationOnce(() => {
    throw failure(code);
  });
  restore(join(folder, 'set', 'a'), join(folder, 'set', 'b'));
  expect(syncFiles.renameSync).toHaveBeenCalledTimes(3);
  expect(await files.readFile(join(folder, 'set', 'a'), 'utf8')).toBe('b');
});

test('a lock that lasts leaves no part of a set of files, and Excel is not blamed for a new file', async () => {
  const folder = temporaryFolder();
  vi.mocked(files.rename).mockImplementation(async (from, to) => {
    if (String(to).endsWith('c')) throw failure('EPERM');
    syncFiles.renameSync(from, to);
  });
  await expect(writeFolder(join(folder, 'set'), five)).rejects.toThrow('export:file.held');
  expect(await files.readdir(folder)).toEqual([]);
});

test.each([
  ['.', 'isFolder'],
  ['absent/plan.xlsx', 'noFolder'],
  [`${'x'.repeat(300)}.xlsx`, 'longName'],
  ...['what?.xlsx', 'a:b.xlsx', 'a|b.xlsx', 'nul.xlsx', 'COM1', 'plan.xlsx.'].map((name) => [name, 'illegalName']),
])('on Windows the target %s is refused as %s', async (name, cause) => {
  const folder = temporaryFolder();
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  await expect(writeWhole(join(folder, name), Buffer.from('new'))).rejects.toThrow(`export:file.${cause}`);
  expect(await files.readdir(folder)).toEqual([]);
});

// A second name for a file stands in for Windows, where Input.xlsx and input.xlsx are one.
test('an output is known for the input under any of its names', async () => {
  const [folder, other] = [temporaryFolder(), temporaryFolder()];
  const [input, link, copy] = [join(folder, 'Stock.csv'), join(other, 'link.csv'), join(other, 'copy.csv')];
  await files.writeFile(input, 'Hospital,Supply,Quantity');
  await files.link(input, link);
  await files.copyFile(input, copy);
  const supply = plannerNamed('supply');
  for (const source of [input, folder])
    expect(
      await Promise.all([link, copy, join(folder, 'new.xlsx')].map((out) => isPartOfInput(supply, source, out))),
    ).toEqual([true, false, false]);
});
