'use client';

import { type Context, createContext, useContext } from 'react';
import { createFormats, type Formats } from './formats.ts';
import { english, type Messages } from './messages.ts';

export interface Locale {
  messages: Messages;
  formats: Formats;
}

export const LocaleContext: Context<Locale> = createContext<Locale>({
  messages: english,
  formats: createFormats('en-US'),
});

export function useLocale(): Locale {
  return useContext(LocaleContext);
}
