'use client';

import { type Context, createContext, useContext } from 'react';
import type { Appearance } from './appearance.ts';
import { translateToFrench } from './french-labels.ts';

export const Language: Context<Appearance['language']> = createContext<Appearance['language']>('en-US');

/** For what the demo itself draws inside a table. */
export function useLanguage(): { locale: string; translate(text: string): string } {
  const locale = useContext(Language);
  return { locale, translate: locale === 'fr-FR' ? translateToFrench : (text) => text };
}
