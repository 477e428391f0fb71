import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect } from '@playwright/test';
import type { Page } from '@playwright/test';

/** Chooses files in the open import dialog. */
export const chooseFiles = (page: Page, paths: string[]) =>
  page.getByRole('dialog').locator('input[type="file"]').first().setInputFiles(paths);

/** Drops files on the open dialog, or else on the window. */
export async function dropFiles(page: Page, paths: string[]) {
  const files = paths.map((path) => ({ name: basename(path), base64: readFileSync(path, 'base64') }));
  await page.evaluate((dropped) => {
    const dataTransfer = new DataTransfer();
    for (const { name, base64 } of dropped)
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
    const drop = new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true });
    (document.querySelector('dialog[open]') ?? document.body).dispatchEvent(drop);
  }, files);
}

export async function confirmImport(page: Page, button: string | RegExp = /^(Import|导入)$/) {
  await page.getByRole('dialog').getByRole('button', { name: button, exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

/** Takes clean files through the open import dialog. */
export async function importFiles(page: Page, paths: string[]) {
  await chooseFiles(page, paths);
  await confirmImport(page);
}
