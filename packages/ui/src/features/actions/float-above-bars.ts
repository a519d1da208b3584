/** Keeps `notices` at the foot of the window, clear of the selection bar and the pager, until the result is called. */
export function floatAboveBars(notices: HTMLElement, root: HTMLElement): () => void {
  // In the top layer, no ancestor can clip or displace them.
  if (!notices.popover) {
    notices.popover = 'manual';
    notices.showPopover?.();
  }
  const bars = [...root.querySelectorAll('.rc-selection, .rc-footer, .rc-pager')];
  const place = (): void => {
    let foot = innerHeight;
    for (const { top, bottom } of bars.map((bar) => bar.getBoundingClientRect()).sort((a, b) => b.top - a.top)) {
      if (top < Math.min(bottom, foot) && bottom > foot - notices.offsetHeight) foot = top;
    }
    notices.style.bottom = `${innerHeight - foot}px`;
  };
  const observer = new ResizeObserver(place);
  for (const element of [root, ...bars]) observer.observe(element);
  const listening = new AbortController();
  for (const type of ['scroll', 'resize']) addEventListener(type, place, { capture: true, signal: listening.signal });
  return () => {
    observer.disconnect();
    listening.abort();
  };
}
