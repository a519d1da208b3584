'use client';

import { type Context, createContext } from 'react';

/** Whether the rows on show are about to be replaced. It is a context so that only checkboxes are drawn again. */
export const AreRowsOutgoing: Context<boolean> = createContext(false);
