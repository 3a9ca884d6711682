import type { RootState } from '@react-three/fiber';
import { useCallback, useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Pair } from '../../kernel/common/axis';
import { GlCanvas } from '../canvas/GlCanvas';
import { FlatPainter, type Repaintable } from './flatPainter';
import { ShapeBatch } from './shapeBatch';

/** Two layers: for the picture, and for what follows the pointer. */
export interface Painters {
  readonly still: Repaintable;
  readonly moving: Repaintable;
  /** Asks for the layers to be shown. */
  readonly show?: () => void;
}

interface Props {
  size: Pair<number>;
  onPainters: (painters: Painters) => void;
}

function FlatCanvas({ onPainters }: Pick<Props, 'onPainters'>): ReactNode {
  const start = useCallback(
    (holder: HTMLElement | null) => {
      const [still, moving] = [...(holder?.querySelectorAll('canvas') ?? [])].map((canvas) =>
        canvas.getContext('2d'),
      );
      if (still && moving)
        onPainters({ still: new FlatPainter(still), moving: new FlatPainter(moving) });
    },
    [onPainters],
  );
  return (
    <div ref={start}>
      <canvas />
      <canvas />
    </div>
  );
}

/** What the mesh view is painted on: WebGL 2, or else plain canvases. */
export function MeshCanvas({ size, onPainters }: Props): ReactNode {
  const [[still, moving]] = useState(() => [new ShapeBatch(0), new ShapeBatch(1)]);
  const batches = useMemo(
    () => [still, moving].map(({ mesh }) => <primitive key={mesh.id} object={mesh} />),
    [still, moving],
  );
  useEffect(() => () => [still, moving].forEach((batch) => batch.dispose()), [still, moving]);
  const onRoot = useCallback(
    (root: RootState) => onPainters({ still, moving, show: () => root.invalidate() }),
    [onPainters, still, moving],
  );
  return (
    <GlCanvas
      onRoot={onRoot}
      isSolid={false}
      size={size}
      fallback={<FlatCanvas onPainters={onPainters} />}
    >
      {batches}
    </GlCanvas>
  );
}
