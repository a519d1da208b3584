import type { FailureSigns } from '../failure-signs.ts';

export const mariadbFailures: FailureSigns = {
  codes: {
    unavailable:
      /^(PROTOCOL_CONNECTION_LOST|ER_SERVER_SHUTDOWN|ER_CON_COUNT_ERROR|ER_TOO_MANY_USER_CONNECTIONS|ER_USER_LIMIT_REACHED|1927)$/,
    timeout: /^(ER_LOCK_WAIT_TIMEOUT|1969)$/,
    contention: /^(ER_LOCK_DEADLOCK|ER_CHECKREAD)$/,
    constraint: /^(ER_DUP_ENTRY\w*|ER_ROW_IS_REFERENCED\w*|ER_NO_REFERENCED_ROW\w*)$/,
  },
  messages: {
    unavailable: /connection is in closed state|^No connections available|^Queue limit reached|^Pool is closed/,
  },
  refusals: {
    unique: /^ER_DUP_ENTRY/,
    reference: /^(ER_ROW_IS_REFERENCED|ER_NO_REFERENCED_ROW)/,
    // NULL, out of range, cut, no such date, wrong characters, too long, no geometry, a trigger's signal, and a check.
    value: /^(1048|1264|1265|1292|1366|1406|1416|1644|3819|4025)$/,
  },
  isAnswer: ({ sqlState }) => typeof sqlState === 'string',
};
