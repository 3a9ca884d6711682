import type { ComponentProps, ReactNode } from 'react';

/** A button that reads as a link. */
export function LinkButton(props: ComponentProps<'button'>): ReactNode {
  return <button type="button" className="link" {...props} />;
}
