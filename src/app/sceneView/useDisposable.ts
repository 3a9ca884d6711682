import { useEffect } from 'react';

/** Frees a memoised GPU resource when another takes its place. */
export function useDisposable<T extends { dispose(): void }>(resource: T): T {
  useEffect(() => () => resource.dispose(), [resource]);
  return resource;
}
