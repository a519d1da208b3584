'use client';

import { type Context, createContext, useContext } from 'react';

const ownClasses = {
  toolbar: 'rc-toolbar',
  search: 'rc-search',
  grid: 'rc-grid',
  table: 'rc-table',
  head: undefined,
  headerCell: undefined,
  row: 'rc-row',
  cell: undefined,
  detail: 'rc-detail',
  totals: 'rc-totals',
  selection: 'rc-selection',
  footer: 'rc-footer',
  pager: 'rc-pager',
} as const;

type Slot = keyof typeof ownClasses;

/** The app's classes, each added to the element of that name. */
export type ClassNames = Partial<Record<Slot | 'root', string>>;

export const ClassNamesContext: Context<ClassNames> = createContext<ClassNames>({});

/** Gives a slot's `className`: the stylesheet's class, the app's, then `more`. */
export function useClassName(): (slot: Slot, more?: string) => string | undefined {
  const classNames = useContext(ClassNamesContext);
  return (slot, more) => joinClasses(ownClasses[slot], classNames[slot], more);
}

export function joinClasses(...classes: (string | undefined)[]): string | undefined {
  return classes.filter(Boolean).join(' ') || undefined;
}
