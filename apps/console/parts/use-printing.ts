import { options } from 'preact';
import { useEffect, useState } from 'preact/hooks';

/** Whether the page is being printed, so that nothing may be left to a pager. */
export function usePrinting(): boolean {
  const [isPrinting, setPrinting] = useState(false);
  useEffect(() => {
    // The browser lays the sheets out as soon as this returns, so the drawing cannot wait.
    const before = (): void => {
      const usual = options.debounceRendering;
      options.debounceRendering = (render) => render();
      setPrinting(true);
      options.debounceRendering = usual;
    };
    const after = (): void => setPrinting(false);
    addEventListener('beforeprint', before);
    addEventListener('afterprint', after);
    return () => {
      removeEventListener('beforeprint', before);
      removeEventListener('afterprint', after);
    };
  }, []);
  return isPrinting;
}
