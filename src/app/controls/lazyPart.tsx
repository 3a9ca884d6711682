import { useEffect, useState, type ComponentType, type ReactNode } from 'react';

/** A part of the page that is fetched when it is first shown. React's `lazy` would never try twice. */
export function lazyPart<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  return function LazyPart(props: Props): ReactNode {
    const [loaded, setLoaded] = useState<{ default?: ComponentType<Props>; error?: unknown }>({});
    useEffect(() => void load().then(setLoaded, (error: unknown) => setLoaded({ error })), []);
    if (loaded.error) throw loaded.error;
    return loaded.default && <loaded.default {...props} />;
  };
}
