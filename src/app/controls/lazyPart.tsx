import { useEffect, useState, type ComponentType, type ReactNode } from 'react';

/** A part of the page that is fetched when it is first shown. React's `lazy` would never try twice. */
export function lazyPart<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
  meanwhile?: ReactNode,
): ComponentType<Props> {
  let known: { default?: ComponentType<Props>; error?: unknown } = {};
  return function LazyPart(props: Props): ReactNode {
    const [loaded, setLoaded] = useState(known);
    useEffect(() => {
      load().then(
        (part) => setLoaded((known = part)),
        (error: unknown) => setLoaded({ error }),
      );
    }, []);
    if (loaded.error) throw loaded.error;
    return loaded.default ? <loaded.default {...props} /> : meanwhile;
  };
}
