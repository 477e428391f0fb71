// Scans a screen for accessibility in both themes, for texts that were not translated, and for broken headers.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type axe from 'axe-core';
import { expect } from './app.ts';
import type { App } from './app.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const CODE_OR_GAP = /{{|\bundefined\b|\bNaN\b|\[object|^[a-z]+(\.[a-zA-Z]+)+$/m;

/** Runs in the page: the words of the grid's headers that lie on more than one line. */
const brokenWords = () =>
  [...document.querySelectorAll('.ag-header-cell-text')].flatMap(({ firstChild: text }) =>
    [...(text?.textContent ?? '').matchAll(/\S+/g)].flatMap(({ 0: word, index }) => {
      const range = new Range();
      range.setStart(text!, index);
      range.setEnd(text!, index + word.length);
      return range.getClientRects().length > 1 ? [word] : [];
    }),
  );

export async function inspect(app: App, name: string) {
  await expect(app.page.locator('.chart > div:empty')).toHaveCount(0);
  await app.picture(name);
  if (await app.page.evaluate(() => !('axe' in window))) await app.page.evaluate(AXE);
  const faults = await app.page.evaluate(async () => {
    const scanner = (window as unknown as { axe: typeof axe }).axe;
    const { dataset } = document.documentElement;
    const { violations } = await scanner.run({ resultTypes: ['violations'] });
    // Only the colours differ in the other theme.
    const { theme } = dataset;
    dataset.theme = theme === 'dark' ? 'light' : 'dark';
    violations.push(
      ...(await scanner.run({ exclude: ['.chart'] }, { runOnly: ['color-contrast'], resultTypes: ['violations'] }))
        .violations,
    );
    dataset.theme = theme;
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
  });
  expect.soft(faults, name).toEqual([]);
  expect.soft(await app.page.evaluate(brokenWords), name).toEqual([]);
  expect.soft(await app.page.locator('body').innerText(), name).not.toMatch(CODE_OR_GAP);
}

export const inChinese = (app: App) => app.button('中文').click();
