// The only routes from actions to Base UI and to the code that runs them, which a table's first load must not contain.

export function loadRunner(): Promise<typeof import('./pressed-actions.tsx')> {
  return import('./pressed-actions.tsx');
}

export function loadMenu(): Promise<typeof import('./action-menu.tsx')> {
  return import('./action-menu.tsx');
}

export function loadDialog(): Promise<typeof import('./action-dialog.tsx')> {
  return import('./action-dialog.tsx');
}
