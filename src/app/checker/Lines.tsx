import { useThree } from '@react-three/fiber';
import { useLayoutEffect, useMemo, type ReactNode } from 'react';
import { LineMaterial } from 'three/examples/jsm/lines/LineMaterial.js';
import { LineSegments2 } from 'three/examples/jsm/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/examples/jsm/lines/LineSegmentsGeometry.js';
import type { Colour } from '../../drawing/painter';
import type { Point3 } from '../../kernel/space/surface';
import { useDisposable } from '../sceneView/useDisposable';

export interface LineSet {
  /** Pairs of points. */
  readonly lines: Float32Array;
  readonly colour: Colour;
  /** In pixels. */
  readonly width: number;
  /** Seen through the surface, so that a fault on the far side is not missed. */
  readonly isInFront?: boolean;
}

export function Lines({
  lines,
  colour,
  width,
  isInFront,
  origin,
  order,
}: LineSet & { origin: Point3; order: number }): ReactNode {
  const invalidate = useThree((root) => root.invalidate);
  const geometry = useDisposable(
    useMemo(() => new LineSegmentsGeometry().setPositions(lines), [lines]),
  );
  const material = useDisposable(
    useMemo(
      () =>
        new LineMaterial({
          color: colour >>> 8,
          linewidth: width,
          depthTest: !isInFront,
          polygonOffset: true,
          polygonOffsetUnits: -200,
        }),
      [colour, width, isInFront],
    ),
  );
  const object = useMemo(() => new LineSegments2(geometry, material), [geometry, material]);
  useLayoutEffect(() => {
    invalidate();
    return () => invalidate();
  }, [object, invalidate]);
  return (
    <primitive
      object={object}
      position={origin}
      renderOrder={order + (isInFront ? 100 : 1)}
      frustumCulled={false}
    />
  );
}
