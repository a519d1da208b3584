const WRITTEN = 'rowcall:navigate';

export function readSearch(): string {
  return window.location.search;
}

/** Changes the query string without asking a router for the page again. */
export function writeSearch(search: string, history: 'push' | 'replace'): void {
  const url = new URL(window.location.href);
  url.search = search;
  if (url.href === window.location.href) return;
  window.history[history === 'push' ? 'pushState' : 'replaceState'](null, '', url);
  window.dispatchEvent(new Event(WRITTEN));
}

/** Reports Back and Forward, other tables' writes and, through the Navigation API, a router's own navigations. */
export function subscribeToLocation(onChange: () => void): () => void {
  const { navigation } = window as { navigation?: EventTarget };
  const onEntryChange = (event: Event & { navigationType?: string }): void => {
    // Routers write the URL while React commits, when no update may be scheduled. `popstate` reports traversals.
    if (event.navigationType !== 'traverse') queueMicrotask(onChange);
  };
  window.addEventListener('popstate', onChange);
  window.addEventListener(WRITTEN, onChange);
  navigation?.addEventListener('currententrychange', onEntryChange);
  return () => {
    window.removeEventListener('popstate', onChange);
    window.removeEventListener(WRITTEN, onChange);
    navigation?.removeEventListener('currententrychange', onEntryChange);
  };
}
