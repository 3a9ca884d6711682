import { useThree } from '@react-three/fiber';
import { useLayoutEffect, useMemo, type ReactNode } from 'react';
import { BufferAttribute, BufferGeometry, DataTexture, FloatType, RGBAFormat, Sphere } from 'three';
import type { Batch } from '../../worker/scene';
import type { Shading } from '../../worker/shading';
import { TREE_TEXTURE_WIDTH } from '../../worker/treeTexture';
import { markGeometry } from '../canvas/latency';
import { useSharpness } from '../editor/context';
import { useDerived } from '../editor/context';
import { sceneLayersOf } from '../editor/view';
import type { SceneContent } from './contents/content';
import { Mirrored } from './Mirrored';
import { SurfaceMaterial, type Highlights } from './surfaceMaterial';
import { useDisposable } from './useDisposable';

function geometryOf({ positions, normals, samples, cells, indices }: Shading): BufferGeometry {
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(indices, 1));
  const attributes = { position: positions, normal: normals, sampled: samples, cell: cells };
  for (const [name, array] of Object.entries(attributes))
    geometry.setAttribute(name, new BufferAttribute(array, 3));
  // Nothing is culled, so three need not measure the geometry.
  geometry.boundingSphere = new Sphere();
  return geometry;
}

function textureOf(texels: Float32Array): DataTexture {
  const texture = new DataTexture(
    texels,
    TREE_TEXTURE_WIDTH,
    texels.length / 4 / TREE_TEXTURE_WIDTH,
    RGBAFormat,
    FloatType,
  );
  texture.needsUpdate = true;
  return texture;
}

export function SurfaceMesh({
  batch,
  content,
  highlights,
}: {
  batch: Batch;
  content: Pick<SceneContent, 'look' | 'mirror'>;
  highlights: Highlights;
}): ReactNode {
  const [{ shading }, { texels }, { look, mirror }] = [batch, batch.tree, content];
  const { anchors } = shading;
  const weight = useSharpness().weight ** 2;
  const hasLines = useDerived(
    (state) => state.checker !== undefined || sceneLayersOf(state).elements,
  );
  const invalidate = useThree((root) => root.invalidate);
  const geometry = useDisposable(useMemo(() => geometryOf(shading), [shading]));
  const tree = useDisposable(useMemo(() => textureOf(texels), [texels]));
  const material = useDisposable(useMemo(() => new SurfaceMaterial(look.isGraph), [look.isGraph]));
  useLayoutEffect(() => {
    material.show(
      tree,
      hasLines ? look : { ...look, edgeStrength: 0 },
      highlights,
      weight,
      anchors,
    );
    invalidate();
  }, [material, tree, look, hasLines, highlights, weight, anchors, invalidate]);
  useLayoutEffect(markGeometry, [geometry, tree]);
  return (
    <Mirrored plane={mirror}>
      <mesh
        geometry={geometry}
        material={material}
        position={shading.origin}
        frustumCulled={false}
      />
    </Mirrored>
  );
}
