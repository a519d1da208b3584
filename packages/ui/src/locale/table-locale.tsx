'use client';

import { createContext, type ReactNode, useContext, useMemo } from 'react';
import { createFormats, type Formats } from './formats.ts';
import { english, type Messages } from './messages.ts';

export interface Locale {
  messages: Messages;
  formats: Formats;
}

export interface TableLocaleProps {
  /** A BCP 47 tag for numbers and dates. Default: that of an enclosing `TableLocale`, else `en-US`. */
  locale?: string;
  /** Replaces some or all of the English strings. */
  messages?: Partial<Messages>;
}

const LocaleContext = createContext<Locale>({ messages: english, formats: createFormats('en-US') });

/** Sets the locale and the strings of every table inside it. */
export function TableLocale({ locale, messages, children }: TableLocaleProps & { children: ReactNode }): ReactNode {
  const outer = useContext(LocaleContext);
  const formats = useMemo(() => (locale ? createFormats(locale) : outer.formats), [locale, outer.formats]);
  const value = useMemo(
    () => ({ formats, messages: { ...outer.messages, ...messages } }),
    [formats, outer.messages, messages],
  );
  return <LocaleContext value={value}>{children}</LocaleContext>;
}

export function useLocale(): Locale {
  return useContext(LocaleContext);
}
