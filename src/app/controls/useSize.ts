import { useLayoutEffect, useState } from 'react';
import type { Pair } from '../../kernel/common/axis';

/** In whole pixels: a canvas that is stretched by a fraction of one blurs. */
export function useSize(element: Element | null): Pair<number> {
  const [size, setSize] = useState<Pair<number>>([300, 300]);
  useLayoutEffect(() => {
    if (!element) return;
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize([Math.floor(contentRect.width), Math.floor(contentRect.height)]),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
