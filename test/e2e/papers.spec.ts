import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './app.ts';
import type { App } from './app.ts';
import { hostKind } from './hosts.ts';
import { inChinese, inspect } from './inspection.ts';

const BODY = '<b>江城市</b>疾病预防控制中心';

/** Saves the print view as a PDF, and gives each page's orientation. */
async function savePdf(app: App, name: string): Promise<string[]> {
  let bytes: Buffer;
  if (hostKind === 'browser') {
    // The browser's print dialog cannot be driven.
    await app.page.evaluate(() => void (window.print = () => void (document.body.dataset.printed = document.title)));
    await app.button('另存为 PDF').click();
    await expect(app.page.locator('body')).toHaveAttribute('data-printed', new RegExp(name));
    bytes = await app.page.pdf({ preferCSSPageSize: true });
    await app.button('关闭').click();
  } else bytes = readFileSync(await app.export('另存为 PDF'));
  if (process.env.SURGEPLAN_PICTURES) writeFileSync(join(process.env.SURGEPLAN_PICTURES, `${name}.pdf`), bytes);
  return [...bytes.toString('latin1').matchAll(/MediaBox \[0 0 ([\d.]+) ([\d.]+)/g)].map(([, width, height]) =>
    +width > +height ? 'landscape' : 'portrait',
  );
}

async function printSample(app: App, planner: string) {
  await app.page.locator('.sidebar .entry').first().click();
  await app.trySample(planner);
  await app.button('English').click();
  await app.solve();
  await app.button('中文').click();
  await app.step('approve');
  await app.button('打印或另存为 PDF').click();
}

test('the briefing, a wall roster and a run sheet are printed under the issuer’s name', async ({ app }) => {
  const { page } = app;
  const preview = page.getByRole('region', { name: '预览' });
  await inChinese(app);
  await app.button('发文单位与币种').click();
  await page.getByRole('textbox', { name: '发文单位' }).fill(BODY);
  await page.getByLabel('联系人').fill('应急办 内线 8021');
  await inspect(app, 'papers-issuer');
  await app.button('保存').click();

  await app.trySample('outbreak');
  await page.keyboard.press('Control+p');
  await expect(preview.getByRole('img').first()).toBeVisible();
  await expect(preview).toContainText(`发文单位：${BODY}`);
  await inspect(app, 'papers-briefing');
  await page.emulateMedia({ media: 'print' });
  await expect(page.locator('.sidebar')).toBeHidden();
  await expect(page.locator('.printout .paper').first()).toBeVisible();
  await page.emulateMedia({ media: null });
  expect(await savePdf(app, '简报')).toEqual(['portrait', 'portrait']);

  await printSample(app, 'roster');
  await expect(preview).toContainText('草案 DRAFT · 未经批准 · 校验码');
  await app.picture('papers-roster');
  expect(new Set(await savePdf(app, '排班'))).toEqual(new Set(['landscape']));

  await printSample(app, 'ambulance');
  await app.button('清空').click();
  await expect(app.button('打印')).toBeDisabled();
  await page.getByRole('dialog').getByRole('checkbox').last().check();
  await expect(preview.getByRole('article')).toHaveCount(1);
  await inspect(app, 'papers-run-sheet');
  expect(await savePdf(app, '草案')).toHaveLength(1);
});
