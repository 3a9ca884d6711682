import type { Pair } from './axis';

/** Makes a tool once for each degree that a mesh has, and for each `variant`, a small whole number. */
export function perDegree<Tool>(
  make: (degree: Pair<number>, variant: number) => Tool,
): (degree: Pair<number>, variant?: number) => Tool {
  const tools = new Map<number, Tool>();
  return (degree, variant = 0) => {
    const key = (variant << 16) | (degree[0] << 8) | degree[1];
    let tool = tools.get(key);
    if (tool === undefined) tools.set(key, (tool = make(degree, variant)));
    return tool;
  };
}
