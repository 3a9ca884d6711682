import { useMemo, type ReactNode } from 'react';
import { LineMaterial } from 'three/examples/jsm/lines/LineMaterial.js';
import { LineSegments2 } from 'three/examples/jsm/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/examples/jsm/lines/LineSegmentsGeometry.js';
import { hexOf, type Colour } from '../../../drawing/painter';
import { useDerived, useEditor, usePalette } from '../../editor/context';
import { useAnswer } from '../../editor/useAnswer';
import { sceneLayersOf } from '../../editor/view';
import { Mirrored } from '../Mirrored';
import { Net } from '../Net';
import { useDisposable } from '../useDisposable';
import type { LayerProps } from './layer';

interface LineProps {
  ends: Float32Array;
  colour: Colour;
  /** In pixels. The wider line lies on top. */
  width: number;
}

function Lines({ ends, colour, width }: LineProps): ReactNode {
  const geometry = useDisposable(
    useMemo(() => new LineSegmentsGeometry().setPositions(ends), [ends]),
  );
  const material = useDisposable(
    useMemo(() => {
      const lifted = { polygonOffset: true, polygonOffsetFactor: -1, polygonOffsetUnits: -2000 };
      // Both sides, for the mirror image turns the quads over.
      const own = {
        color: `#${hexOf(colour)}`,
        linewidth: width,
        depthWrite: false,
        transparent: true,
        side: 2 as const,
      };
      return new LineMaterial({ ...own, ...lifted });
    }, [colour, width]),
  );
  const object = useMemo(() => new LineSegments2(geometry, material), [geometry, material]);
  return ends.length > 0 && <primitive object={object} renderOrder={width} frustumCulled={false} />;
}

/** The level-1 T-mesh with its extensions and violations, in the mesh view's colours. */
export default function MeshOnSurface({ content: { picture, mirror } }: LayerProps): ReactNode {
  const [{ kernel }, palette, layers] = [useEditor(), usePalette(), useDerived(sceneLayersOf)];
  const { document } = picture;
  const { value } = useAnswer(
    useMemo(() => () => kernel.ask('meshOnSurface', document), [kernel, document]),
  );
  if (!value) return null;
  const { origin, lines, faceExtensions, edgeExtensions, junctions, violations } = value;
  return (
    <Mirrored plane={mirror}>
      <group position={origin}>
        {layers.mesh && <Lines ends={lines} colour={palette.ink} width={1.6} />}
        {layers.extensions && (
          <Lines ends={faceExtensions} colour={palette.faceExtension} width={3.5} />
        )}
        {layers.extensions && (
          <Lines ends={edgeExtensions} colour={palette.edgeExtension} width={3.4} />
        )}
      </group>
      {layers.mesh && (
        <Net
          {...{ origin }}
          points={junctions}
          colour={palette.ink}
          dotSize={8}
          hiddenOpacity={0.3}
        />
      )}
      {layers.violations && (
        <Net
          {...{ origin }}
          points={violations}
          colour={palette.violation}
          dotSize={14}
          hiddenOpacity={0.45}
          isCrossed
        />
      )}
    </Mirrored>
  );
}
