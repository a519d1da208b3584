import type { BigIntStats } from 'node:fs';

/** If Next saw these calls, it would copy whatever their paths might name into a standalone build. */
function files(): typeof import('node:fs') {
  return process.getBuiltinModule('node:fs');
}

function identityOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}

function unlessGone<Value>(ask: () => Value): Value | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

/** It changes when another file takes the path. The file is not opened, since closing it would drop SQLite's locks. */
export function fileIdentity(path: string): string | undefined {
  return unlessGone(() => identityOf(files().statSync(path, { bigint: true })));
}

/** Whether the file at this path is the one that the process has open, as far as the system tells. */
export function isOpenHere(path: string, identity: string): boolean {
  // Windows lets nobody replace a file that SQLite has open.
  if (process.platform === 'win32') return true;
  const { fstatSync, readdirSync, readlinkSync } = files();
  const folder = process.platform === 'linux' ? '/proc/self/fd' : '/dev/fd';
  const descriptors = readdirSync(folder).map(Number);
  // Another connection may have the new file open, while the ORM still reads the old one.
  if (descriptors.some((one) => unlessGone(() => readlinkSync(`${folder}/${one}`)) === `${path} (deleted)`))
    return false;
  return descriptors.some((one) => unlessGone(() => identityOf(fstatSync(one, { bigint: true }))) === identity);
}
