import { globSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { wordsWith } from '../../resources/words.ts';
import { en } from '../../resources/locales/en/index.ts';
import { zh } from '../../resources/locales/zh/index.ts';
import { columnReference } from '../../scripts/columns.ts';
import { scenarioTypes } from '../../solver-core/scenario-types.ts';

function flatten(tree: object, prefix = ''): [string, string][] {
  return Object.entries(tree ?? {}).flatMap(([key, value]) =>
    typeof value === 'string' ? [[prefix + key, value] as [string, string]] : flatten(value, `${prefix}${key}.`),
  );
}

// Chinese has one plural form, so `_one` has no counterpart and `_other` may drop its suffix.
const byKey = (tree: object) =>
  new Map(
    flatten(tree).flatMap(([key, text]) => (key.endsWith('_one') ? [] : [[key.replace(/_other$/, ''), text] as const])),
  );
const valuesIn = (text = '') => [...new Set(text.match(/{{\w+/g))].sort();

test('every English text has a Chinese one that shows the same values, and the reverse', () => {
  const [english, chinese] = [byKey(en), byKey(zh)];
  expect([...chinese.keys()].sort()).toEqual([...english.keys()].sort());
  for (const [key, text] of english) expect(valuesIn(chinese.get(key)), key).toEqual(valuesIn(text));
});

const CHINESE = /\p{Script=Han}/u;

test('every Chinese text is in Chinese', () => {
  const isWords = (text: string) => /[a-z]{4}/i.test(text.replace(/{{.*?}}/g, ''));
  const untranslated = flatten(zh).filter(([, text]) => isWords(text) && !CHINESE.test(text));
  expect(untranslated).toEqual([['shell.sidebar.otherLanguage', 'English']]);
});

test('every label and help in the declarations has its Chinese', () => {
  const declared = flatten(scenarioTypes);
  const chinese = declared.filter(([key]) => /\.zh$|\.choices\./.test(key));
  expect(chinese.length).toBeGreaterThan(300);
  expect(chinese.filter(([key, text]) => !CHINESE.test(text) && !key.endsWith('unit.zh'))).toEqual([]);
});

test('every code that the source spells out has a text', () => {
  const known = new Set(byKey(en).keys());
  const missing = globSync('{solver-core,main,renderer,resources}/**/*.{ts,tsx}').flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/\b(?:t|error|warning|message)\(\s*'([\w.:-]+)'/g)].flatMap(([, code]) =>
      known.has(code.includes(':') ? code.replace(':', '.') : `shell.${code}`) ? [] : [`${file}: ${code}`],
    ),
  );
  expect(missing).toEqual([]);
});

test('the column reference is that of the declarations (`npm run docs` renews it)', () => {
  expect(readFileSync('docs/columns.md', 'utf8')).toBe(columnReference());
});

test('a sum in a sentence has its currency where one is known', () => {
  const values = { cost: '1,200', budget: '1,000' };
  expect(wordsWith('zh', '元').t('supply:rule.budget', values)).toBe('方案费用为 1,200 元，超出预算 1,000 元。');
  expect(wordsWith('en', undefined).t('supply:rule.budget', values)).toBe(
    'The plan costs 1,200, over the budget of 1,000.',
  );
});
