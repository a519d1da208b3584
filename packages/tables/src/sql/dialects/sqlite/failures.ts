import type { FailureSigns } from '../failure-signs.ts';

/** The code for a statement whose reader has ended without an answer. */
export const READER_LOST = 'ROWCALL_READER_LOST';

export const sqliteFailures: FailureSigns = {
  codes: {
    unavailable: new RegExp(`^${READER_LOST}$`),
    timeout: /^SQLITE_BUSY(_TIMEOUT)?$/,
    contention: /^SQLITE_BUSY_SNAPSHOT$/,
    constraint: /^SQLITE_CONSTRAINT_(UNIQUE|PRIMARYKEY|FOREIGNKEY|ROWID)$/,
  },
  messages: { constraint: /(UNIQUE|FOREIGN KEY) constraint failed/ },
  refusals: {
    unique: /^SQLITE_CONSTRAINT_(UNIQUE|PRIMARYKEY)$/,
    reference: /^SQLITE_CONSTRAINT_FOREIGNKEY$/,
    value: /^SQLITE_CONSTRAINT_(CHECK|NOTNULL|TRIGGER|DATATYPE)$/,
  },
  isAnswer: ({ code }) => String(code).startsWith('SQLITE_'),
};
