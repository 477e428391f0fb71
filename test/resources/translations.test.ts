import { expect, test } from 'vitest';
import { en } from '../../resources/locales/en/index.ts';
import { zh } from '../../resources/locales/zh/index.ts';

function flatten(tree: object, prefix = ''): [string, string][] {
  return Object.entries(tree).flatMap(([key, value]) =>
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
