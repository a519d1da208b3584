import type { FailureSigns } from '../failure-signs.ts';

export const sqliteFailures: FailureSigns = {
  codes: {
    timeout: /^SQLITE_BUSY(_TIMEOUT)?$/,
    contention: /^SQLITE_BUSY_SNAPSHOT$/,
    constraint: /^SQLITE_CONSTRAINT_(UNIQUE|PRIMARYKEY|FOREIGNKEY|ROWID)$/,
  },
  messages: { constraint: /(UNIQUE|FOREIGN KEY) constraint failed/ },
  isAnswer: ({ code }) => String(code).startsWith('SQLITE_'),
};
