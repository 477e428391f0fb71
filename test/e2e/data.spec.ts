import { expect, test } from './app.ts';
import type { App } from './app.ts';

// One after another, because desktop windows share the clipboard.
test.describe.configure({ mode: 'default' });

/** Puts text on the real clipboard, as a copy in Excel would, and presses Ctrl+V. */
async function paste({ page }: App, text: string) {
  await page.evaluate((copied) => {
    const put = (event: ClipboardEvent) => {
      event.stopImmediatePropagation();
      event.preventDefault();
      event.clipboardData!.setData('text/plain', copied);
    };
    window.addEventListener('copy', put, { capture: true, once: true });
    document.execCommand('copy');
  }, text);
  await page.keyboard.press('Control+V');
}

test('a bad cell is marked and found, stops the solve, and is undone', async ({ app }) => {
  await app.trySample('ambulance');
  await app.type(2, 'Travel minutes', 'soon');
  await expect(app.cell(2, 'Travel minutes')).toHaveClass(/has-error/);
  await expect(app.button('Go to plans')).toBeDisabled();
  await app.tab('Settings');
  await app.picture('settings');
  await app.button('Patients › row 3 › Travel minutes').click();
  await expect(app.cell(2, 'Travel minutes').getByRole('textbox')).toBeFocused();
  await expect(app.page.getByRole('region', { name: 'Findings' })).toContainText('Found “soon”; expected a number.');
  await app.picture('bad-cell');
  await app.page.keyboard.press('Control+Z');
  await expect(app.cell(2, 'Travel minutes')).toHaveText('10');
  await expect(app.button('Go to plans')).toBeEnabled();
  await app.page.keyboard.press('Control+Y');
  await expect(app.cell(2, 'Travel minutes')).toHaveText('soon');
});

test('a block from Excel pastes as one step, and rows are added, copied and removed', async ({ app }) => {
  await app.page.locator('[data-planner="ambulance"]').getByRole('button', { name: 'Blank' }).click();
  await app.cell(0, 'Patient').click();
  await paste(app, '=1+1\t3\t12.5\t"Block 4\nFlat 2"\r\n<b>x</b>\t1\t8\t\r\n007\t2\t9\t\r\n');
  await expect(app.cell(0, 'Patient')).toHaveText('=1+1');
  await expect(app.cell(0, 'Address')).toHaveText('Block 4 Flat 2');
  await expect(app.cell(1, 'Patient')).toHaveText('<b>x</b>');
  await expect(app.cell(2, 'Patient')).toHaveText('007');
  await app.button('Undo (Ctrl+Z)').click();
  await expect(app.cell(1, 'Patient')).toHaveCount(0);
  await app.button('Redo (Ctrl+Y)').click();
  await expect(app.cell(2, 'Patient')).toHaveText('007');

  await app.button('Add row').click();
  await expect(app.cell(3, 'Patient').getByRole('textbox')).toBeFocused();
  for (const text of ['Fourth', '5']) {
    await app.page.keyboard.type(text);
    await app.page.keyboard.press('Tab');
  }
  await expect(app.cell(3, 'Priority')).toHaveText('5');
  await app.cell(0, 'Travel minutes').click();
  await app.page.keyboard.press('Control+C');
  await app.cell(3, 'Travel minutes').click();
  await app.page.keyboard.press('Control+V');
  await expect(app.cell(3, 'Travel minutes')).toHaveText('12.5');

  await app.cell(1, 'Patient').click();
  await app.cell(2, 'Patient').click({ modifiers: ['Shift'] });
  await app.button('Remove 2 rows').click();
  await expect(app.cell(1, 'Patient')).toHaveText('Fourth');

  await app.cell(0, 'Handover minutes').click();
  await paste(app, '1\t'.repeat(20) + '2');
  await expect(app.page.getByRole('alert')).toContainText('Nothing was pasted');
});

test('a rectangle of cells is copied, filled and cleared, and rows are selected by keyboard', async ({ app }) => {
  const { keyboard, mouse } = app.page;
  await app.page.locator('[data-planner="ambulance"]').getByRole('button', { name: 'Blank' }).click();
  await app.cell(0, 'Patient').click();
  await paste(app, 'A\t1\t10\nB\t2\t20\nC\t3\t30\nD\t4\t40');
  const column = (name: string) => app.page.locator(`.sheet .ag-cell[col-id="${name}"]`);
  await expect(column('Patient')).toHaveText(['A', 'B', 'C', 'D', '']);

  await app.cell(1, 'Travel minutes').hover();
  await mouse.down();
  await app.cell(0, 'Priority').hover();
  await mouse.up();
  await expect(app.page.locator('.in-range')).toHaveCount(4);
  await app.picture('range');
  await keyboard.press('Control+C');
  await app.cell(2, 'Priority').click();
  await keyboard.press('Control+V');
  await expect(column('Travel minutes')).toHaveText(['10', '20', '10', '20', '']);

  await app.cell(0, 'Priority').click();
  await app.cell(2, 'Priority').click({ modifiers: ['Shift'] });
  await paste(app, '7');
  await expect(column('Priority')).toHaveText(['7', '7', '7', '2', '']);

  await app.cell(1, 'Travel minutes').click();
  await keyboard.press('Shift+ArrowDown');
  await keyboard.press('Delete');
  await expect(column('Travel minutes')).toHaveText(['10', '', '', '20', '']);
  await expect(column('Patient')).toHaveText(['A', 'B', 'C', 'D', '']);
  await app.button('Remove 2 rows').press('Enter');
  await expect(column('Patient')).toHaveText(['A', 'D', '']);
});

test('Chinese typed into a focused cell keeps its first letter', async ({ app }) => {
  await app.trySample('ambulance');
  await app.cell(0, 'Patient').click();
  const inputMethod = await app.page.context().newCDPSession(app.page);
  for (const text of ['w', 'wu', 'wuhan'])
    await inputMethod.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
  await expect(app.cell(0, 'Patient').getByRole('textbox')).toHaveValue('wuhan');
  await inputMethod.send('Input.insertText', { text: '武汉' });
  await app.page.keyboard.press('Enter');
  await expect(app.cell(0, 'Patient')).toHaveText('武汉');
});

test('an edit left open is kept by a click elsewhere, and puts the plan out of date until it is undone', async ({
  app,
}) => {
  await app.trySample('ambulance');
  await app.solve();
  await app.step('data');
  await app.cell(0, 'Priority').click();
  await app.page.keyboard.type('9');
  await app.step('plans');
  await expect(app.page.getByText('Out of date')).toBeVisible();
  await app.step('approve');
  await expect(app.page.getByRole('region', { name: 'This plan cannot be approved' })).toContainText(
    'The data has changed',
  );
  await app.step('data');
  await app.button('Undo (Ctrl+Z)').click();
  await expect(app.cell(0, 'Priority')).toHaveText('1');
  await app.step('plans');
  await expect(app.figure('priority')).toBeVisible();
  await expect(app.page.getByText('Out of date')).toBeHidden();
});

test('the language follows the system until it is switched, and findings are translated', async ({ app }) => {
  await app.restart('zh-CN');
  await expect(app.page.getByRole('heading', { level: 1 })).toHaveText('您要决定什么？');
  await app.trySample('ambulance');
  await app.type(0, 'Priority', 'x');
  await expect(app.page.getByText('读到“x”，应为数字。')).toBeVisible();
  await app.button('English').click();
  await expect(app.page.getByText('Found “x”; expected a number.')).toBeVisible();
  await expect(app.page.locator('[data-saved="true"]')).toBeVisible();
  await app.restart('zh-CN');
  await expect(app.page.getByRole('heading', { level: 1 })).toHaveText('What do you need to decide?');
});
