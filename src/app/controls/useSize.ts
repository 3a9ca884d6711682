import { useLayoutEffect, useState } from 'react';
import type { Pair } from '../../kernel/common/axis';

export function useSize(element: Element | null): Pair<number> {
  const [size, setSize] = useState<Pair<number>>([300, 300]);
  useLayoutEffect(() => {
    if (!element) return;
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize([contentRect.width, contentRect.height]),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
