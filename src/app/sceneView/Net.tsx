import { useMemo, type ReactNode } from 'react';
import { BufferAttribute, BufferGeometry } from 'three';
import { hexOf, type Colour } from '../../drawing/painter';
import type { Point3 } from '../../kernel/space/surface';
import { useDisposable } from './useDisposable';

interface Props {
  origin: Point3;
  /** Relative to the origin. */
  points: Float32Array;
  edges?: Uint32Array;
  colour: Colour;
  /** In pixels; 0 for lines alone. */
  dotSize: number;
  /** How much shows through the surface. */
  hiddenOpacity: number;
  /** Higher is drawn later. Absent: larger dots are. */
  order?: number;
  /** Crosses in place of dots. */
  isCrossed?: boolean;
  lineOpacity?: number;
}

function roundDots(shader: { fragmentShader: string }): void {
  shader.fragmentShader = shader.fragmentShader.replace(
    'void main() {',
    'void main() { if (length(gl_PointCoord - 0.5) > 0.5) discard;',
  );
}

function crosses(shader: { fragmentShader: string }): void {
  shader.fragmentShader = shader.fragmentShader.replace(
    'void main() {',
    'void main() { vec2 off = abs(gl_PointCoord - 0.5); if (abs(off.x - off.y) > 0.16) discard;',
  );
}

function geometryOf(points: Float32Array, edges?: Uint32Array): BufferGeometry {
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(points, 3));
  return edges ? geometry.setIndex(new BufferAttribute(edges, 1)) : geometry;
}

/** Dots and the lines between them: a control net, a Bézier net or the frame of a graph. */
export function Net({
  origin,
  points,
  edges,
  colour,
  dotSize,
  hiddenOpacity,
  order,
  lineOpacity = 0.6,
  isCrossed,
}: Props): ReactNode {
  const dots = useDisposable(useMemo(() => geometryOf(points), [points]));
  const lines = useDisposable(useMemo(() => geometryOf(points, edges), [points, edges]));
  const color = `#${hexOf(colour)}`;
  return (hiddenOpacity > 0 ? [false, true] : [true]).map((depthTest) => {
    const shared = { color, depthTest, depthWrite: false, transparent: true };
    const opacity = depthTest ? 1 : hiddenOpacity;
    return (
      <group key={String(depthTest)} position={origin}>
        {edges && (
          <lineSegments geometry={lines} frustumCulled={false}>
            <lineBasicMaterial {...shared} opacity={lineOpacity * opacity} />
          </lineSegments>
        )}
        {dotSize > 0 && (
          <points geometry={dots} frustumCulled={false} renderOrder={order ?? dotSize}>
            <pointsMaterial
              {...shared}
              opacity={opacity}
              size={dotSize}
              sizeAttenuation={false}
              onBeforeCompile={isCrossed ? crosses : roundDots}
            />
          </points>
        )}
      </group>
    );
  });
}
