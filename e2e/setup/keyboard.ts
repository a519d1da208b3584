import { expect, type Locator } from '@playwright/test';

/** Presses `key` until the control has the focus, then presses `use`. */
export async function reach(control: Locator, { key = 'Tab', use = 'Enter' } = {}): Promise<void> {
  const { keyboard } = control.page();
  const isFocused = (): Promise<boolean> => control.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < 100 && !(await isFocused()); presses++) await keyboard.press(key);
  await expect(control).toBeFocused();
  await keyboard.press(use);
}
