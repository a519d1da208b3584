import type { ColumnMessages } from './messages.ts';

export const frenchColumnMessages: ColumnMessages = {};
