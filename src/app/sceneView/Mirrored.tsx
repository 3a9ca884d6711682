import type { ReactNode } from 'react';
import { perCoordinate } from '../../kernel/common/points';
import { reflected, type Symmetry } from '../../kernel/document/symmetry';

/** Its children, and their mirror image if there is a plane. */
export function Mirrored({
  plane,
  children,
}: {
  plane?: Symmetry;
  children: ReactNode;
}): ReactNode {
  return (
    <>
      {children}
      {plane && (
        <group
          position={reflected([0, 0, 0], plane)}
          scale={perCoordinate((k) => (k === plane.axis ? -1 : 1))}
        >
          {children}
        </group>
      )}
    </>
  );
}
