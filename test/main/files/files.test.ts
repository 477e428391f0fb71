import * as files from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { writeWhole } from '../../../main/files/atomic.ts';
import { fileName, fileNamer, sheetNamer } from '../../../main/files/names.ts';
import { temporaryFolder } from '../../support/workstation.ts';

vi.mock('node:fs/promises', { spy: true });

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
  vi.mocked(files.rename).mockRejectedValueOnce(Object.assign(new Error(code), { code }));
  await expect(writeWhole(path, Buffer.from('new'))).rejects.toThrow(`export:file.${cause}`);
  expect(await files.readFile(path, 'utf8')).toBe('old');
  expect(await files.readdir(folder)).toEqual(['方案 1.xlsx']);
});
