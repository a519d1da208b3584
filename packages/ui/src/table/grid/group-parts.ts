import { type OnDemand, onDemand } from '../../base/overlays/on-demand.ts';

export type GroupParts = typeof import('./grouped-body.tsx');

/** What draws groups is loaded only for a table that is grouped. */
export const groupParts: OnDemand<GroupParts> = onDemand(() => import('./grouped-body.tsx'));
