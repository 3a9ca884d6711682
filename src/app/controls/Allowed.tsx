import type { ReactNode } from 'react';
import { useAllows } from '../editor/context';
import type { Need } from '../editor/visit';

/** Leaves out what the open step of a lesson does not allow. */
export function Allowed({ need, children }: { need: Need; children: ReactNode }): ReactNode {
  return useAllows()(need) && children;
}
