'use client';

import { type Context, createContext, useContext } from 'react';
import { createFormats, type Formats } from './formats.ts';
import { english, type Messages } from './messages.ts';

export interface Locale {
  messages: Messages;
  formats: Formats;
  /** The app's translator, for text that comes from a table's definition. */
  translate(text: string): string;
}

export const LocaleContext: Context<Locale> = createContext<Locale>({
  messages: english,
  formats: createFormats('en-US'),
  translate: (text) => text,
});

export function useLocale(): Locale {
  return useContext(LocaleContext);
}
