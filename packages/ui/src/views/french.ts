import type { ViewMessages } from './messages.ts';

export const frenchViewMessages: ViewMessages = {};
