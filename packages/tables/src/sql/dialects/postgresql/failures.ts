import type { FailureSigns } from '../failure-signs.ts';

export const postgresqlFailures: FailureSigns = {
  codes: {
    unavailable: /^(CONNECTION_(CLOSED|ENDED|DESTROYED)|CONNECT_TIMEOUT|08\w{3}|25P0[34]|53300|57P0\d)$/,
    timeout: /^(55P03|57014)$/,
    contention: /^(40001|40P01)$/,
    constraint: /^(23001|23503|23505|23P01)$/,
  },
  messages: {
    unavailable:
      /^Connection terminated|is not queryable|^timeout exceeded when trying to connect|^timeout expired|^database ".*" is not currently accepting connections/,
  },
  refusals: { unique: /^(23505|23P01)$/, reference: /^(23001|23503)$/, value: /^(22\w{3}|23502|23514|P0001|54000)$/ },
  isAnswer: ({ severity, code }) => typeof severity === 'string' && /^[\dA-Z]{5}$/.test(String(code)),
};
