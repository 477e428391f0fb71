import { expect } from '@playwright/test';
import type { Page } from '@playwright/test';

/** Takes clean files through the open import dialog. */
export async function importFiles(page: Page, paths: string[]) {
  await page.getByRole('dialog').locator('input[type="file"]').first().setInputFiles(paths);
  await expect(page.getByRole('dialog')).toBeHidden();
}
