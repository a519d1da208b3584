'use client';

import { type Context, createContext, useContext } from 'react';
import { createFormats, type Formats } from './formats.ts';
import { type BaseMessages, english } from './messages.ts';

export interface Locale {
  messages: BaseMessages;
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

/** The locale for a part that is loaded on demand and brings its own English. A provider's strings take precedence. */
export function useLocaleWith<Own extends object>(own: Own): Locale & { messages: Own } {
  const locale = useLocale();
  return { ...locale, messages: { ...own, ...locale.messages } };
}
