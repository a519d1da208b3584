import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { isInstalled } from './installed.js';

function checkout(locked: object, installed?: object): string {
  const directory = mkdtempSync(join(tmpdir(), 'rowcall-install-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  mkdirSync(join(directory, 'node_modules'));
  writeFileSync(join(directory, 'package-lock.json'), JSON.stringify({ packages: { '': {}, ...locked } }));
  if (installed) {
    writeFileSync(join(directory, 'node_modules/.package-lock.json'), JSON.stringify({ packages: installed }));
  }
  return directory;
}

const zod = { 'node_modules/zod': { version: '4.0.0' } };

test("a finished install is not repeated, though other platforms' packages are absent", () => {
  expect(isInstalled(checkout({ ...zod, 'node_modules/fsevents': { optional: true } }, zod))).toBe(true);
});

test('an interrupted install is repeated', () => {
  expect(isInstalled(checkout(zod))).toBe(false);
});

test('a new package or a new version in the lockfile needs an install', () => {
  expect(isInstalled(checkout(zod, {}))).toBe(false);
  expect(isInstalled(checkout(zod, { 'node_modules/zod': { version: '3.0.0' } }))).toBe(false);
});
