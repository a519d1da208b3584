import type { FilterMessages } from './messages.ts';

export const frenchFilterMessages: FilterMessages = {};
