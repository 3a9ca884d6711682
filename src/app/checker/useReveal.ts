import { useEffect, useRef, type RefObject } from 'react';

/** Scrolls a section of the inspector into sight: once for each request, when its result is there. */
export function useReveal(request: unknown, isReady = true): RefObject<HTMLDivElement | null> {
  const section = useRef<HTMLDivElement>(null);
  const served = useRef<unknown>(undefined);
  useEffect(() => {
    const { current: element } = section;
    if (!element || !request || served.current === request) return;
    if (isReady) served.current = request;
    const fits = element.offsetHeight <= element.parentElement!.clientHeight;
    element.scrollIntoView({ block: fits ? 'nearest' : 'start' });
  }, [request, isReady]);
  return section;
}
