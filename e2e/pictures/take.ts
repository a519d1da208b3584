import { join } from 'node:path';
import { expect, type Locator } from '@playwright/test';
import type { TablePage } from '../setup/table-page.ts';

const margin = 10;

/** Writes `docs/images/<name>.png`, cropped to what the parts cover together. */
export async function take({ page }: TablePage, name: string, ...parts: Locator[]): Promise<void> {
  for (const part of parts) await expect(part).toBeVisible();
  await page.mouse.move(0, 0);
  await page.waitForLoadState('networkidle');
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
  const boxes = (await Promise.all(parts.map((part) => part.boundingBox()))).filter((box) => box !== null);
  const x = Math.max(0, Math.min(...boxes.map((box) => box.x)) - margin);
  const y = Math.max(0, Math.min(...boxes.map((box) => box.y)) - margin);
  const width = Math.max(...boxes.map((box) => box.x + box.width)) + margin - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) + margin - y;
  const path = join(import.meta.dirname, '..', '..', 'docs', 'images', `${name}.png`);
  await page.screenshot({ path, clip: { x, y, width, height }, animations: 'disabled' });
}
