import { useLayoutEffect } from 'react';

/** In pixels. With less room than this under its start, a table is taken to be one that is scrolled to. */
const LEAST_HEIGHT = 300;
const MARGIN = 16;

/** Tells the stylesheet how high the rows may be, so that the header and the footer are in the window together. */
export function useWindowFit(scroller: HTMLElement): void {
  useLayoutEffect(() => {
    const root = scroller.closest<HTMLElement>('.rc-root');
    if (!root) return;
    const fit = (): void => {
      const [own, whole] = [scroller.getBoundingClientRect(), root.getBoundingClientRect()];
      let { top } = own;
      for (let parent = scroller.parentElement; parent; parent = parent.parentElement) top += parent.scrollTop;
      const below = innerHeight - top - (whole.bottom - own.bottom) - MARGIN;
      const alone = Math.max(LEAST_HEIGHT, innerHeight - (whole.height - own.height) - 2 * MARGIN);
      scroller.style.setProperty(
        '--rc-fit',
        below >= LEAST_HEIGHT ? `${Math.floor(below)}px` : `calc(${Math.floor(alone)}px - var(--rc-sticky-top, 0px))`,
      );
      root.style.setProperty(
        '--rc-footer-size',
        `${root.querySelector<HTMLElement>('.rc-footer')?.offsetHeight ?? 0}px`,
      );
    };
    fit();
    let frame = 0;
    const resizes = new ResizeObserver(() => {
      frame = requestAnimationFrame(fit);
    });
    for (const element of [root, document.body]) resizes.observe(element);
    addEventListener('resize', fit);
    return () => {
      cancelAnimationFrame(frame);
      resizes.disconnect();
      removeEventListener('resize', fit);
    };
  }, [scroller]);
}
