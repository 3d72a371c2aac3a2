import type { RefObject } from 'preact';
import { useEffect } from 'preact/hooks';

/** A button often goes once its work is done. The focus then moves to the heading over it. */
export function useKeptFocus(main: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const root = main.current!;
    let last: { element: Element; card: Element | null } | undefined;
    root.addEventListener('focusin', ({ target }) => {
      const element = target as Element;
      last = { element, card: element.closest('.card') };
    });
    const observer = new MutationObserver(() => {
      if (!last || last.element.isConnected || document.activeElement !== document.body) return;
      const heading = last.card?.isConnected && last.card.querySelector('h2');
      (heading || root.querySelector('h1'))?.focus({ preventScroll: true });
    });
    observer.observe(document.body, { childList: true, subtree: true });
    return () => observer.disconnect();
  }, []);
}
