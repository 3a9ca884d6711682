// The scene at another size than its view's, for a figure.
import type { RootState } from '@react-three/fiber';
import { Vector2, Vector3, type Camera, type Mesh, type ShaderMaterial } from 'three';
import type { Pair } from '../../kernel/common/axis';
import type { Point3 } from '../../kernel/space/surface';
import type { SceneShot } from '../editor/editor';

const FILLED = 0.96;

/** How far a box's corners lie from the middle of the picture, whose edge is at 1. */
function reachOf(extent: Pair<Point3>, camera: Camera): number {
  const reaches = Array.from({ length: 8 }, (_, k) => {
    const corner = new Vector3(extent[k & 1][0], extent[(k >> 1) & 1][1], extent[k >> 2][2]);
    const { x, y } = corner.project(camera);
    return Math.max(Math.abs(x), Math.abs(y));
  });
  return Math.max(...reaches);
}

/** `size` is in the page's pixels, of which each is `scale` of the picture's. */
export function shootScene(
  { gl, scene, get, invalidate }: RootState,
  size: Pair<number>,
  scale: number,
  extent: Pair<Point3>,
): SceneShot {
  const camera = get().camera.clone();
  const aspect = size[0] / size[1];
  const reachInView = reachOf(extent, camera);
  const isWhole = reachInView > 0 && reachInView <= 1.05;
  if ('aspect' in camera) camera.aspect = aspect;
  else [camera.left, camera.right] = [-camera.top * aspect, camera.top * aspect];
  camera.updateProjectionMatrix();
  // A subject that is wholly in sight fills the picture. Of a close view, all that it shows stays.
  const view = get().size;
  camera.zoom = isWhole
    ? FILLED / reachOf(extent, camera)
    : Math.min(1, (aspect * view.height) / view.width);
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
  return { image, extent, isWhole, pixelOf };
}
