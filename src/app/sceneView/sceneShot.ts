// The scene at another size than its view's, for a figure.
import type { RootState } from '@react-three/fiber';
import { Vector2, Vector3, type Mesh, type ShaderMaterial } from 'three';
import type { Pair } from '../../kernel/common/axis';
import type { Point3 } from '../../kernel/space/surface';
import type { SceneShot } from '../editor/editor';

/** `size` is in the page's pixels, of which each is `scale` of the picture's. */
export function shootScene(
  { gl, scene, get, invalidate }: RootState,
  size: Pair<number>,
  scale: number,
  extent: Pair<Point3>,
): SceneShot {
  const camera = get().camera.clone();
  const view = get().size;
  const [aspect, viewAspect] = [size[0] / size[1], view.width / view.height];
  // All that the view shows stays in the picture.
  camera.zoom = Math.min(1, aspect / viewAspect);
  if ('aspect' in camera) camera.aspect = aspect;
  else [camera.left, camera.right] = [-camera.top * aspect, camera.top * aspect];
  camera.updateProjectionMatrix();
  const [before, ratio] = [gl.getSize(new Vector2()), gl.getPixelRatio()];
  const weights = new Set<{ value: number }>();
  scene.traverse((object) => {
    const weight = ((object as Mesh).material as ShaderMaterial | undefined)?.uniforms?.weight;
    if (weight) weights.add(weight);
  });
  for (const weight of weights) weight.value *= scale;
  gl.setDrawingBufferSize(...size, scale);
  gl.render(scene, camera);
  const image = gl.domElement.toDataURL();
  gl.setDrawingBufferSize(before.x, before.y, ratio);
  for (const weight of weights) weight.value /= scale;
  invalidate();
  const pixelOf = (point: Point3): Pair<number> => {
    const { x, y } = new Vector3(...point).project(camera);
    return [((1 + x) * size[0]) / 2, ((1 - y) * size[1]) / 2];
  };
  return { image, extent, pixelOf };
}
