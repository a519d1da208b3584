export const loadEditing = (): Promise<typeof import('./editing-layer.tsx')> => import('./editing-layer.tsx');

/** The editors, and the marks of unsaved cells. They are loaded only for a table with editable cells. */
export type EditingCode = Awaited<ReturnType<typeof loadEditing>>;
