// Between the pixels of a scene view and the model's space.
import { Plane, Ray, Vector3, type Camera } from 'three';
import type { Pair } from '../../kernel/common/axis';
import type { Point3 } from '../../kernel/space/surface';

/** It keeps the camera as it was, so a gesture is read the same from start to end. */
export class Lens {
  private readonly camera: Camera;

  constructor(
    camera: Camera,
    private readonly size: Pair<number>,
  ) {
    camera.updateMatrixWorld();
    this.camera = camera.clone();
  }

  /** Undefined for a point behind the eye. */
  pixelOf(point: Point3): Pair<number> | undefined {
    const { x, y, z } = new Vector3(...point).project(this.camera);
    return z < 1 ? [((1 + x) * this.size[0]) / 2, ((1 - y) * this.size[1]) / 2] : undefined;
  }

  rayAt([x, y]: Pair<number>): Ray {
    const [near, far] = [-1, 1].map((depth) =>
      new Vector3((2 * x) / this.size[0] - 1, 1 - (2 * y) / this.size[1], depth).unproject(
        this.camera,
      ),
    );
    return new Ray(near, far.sub(near).normalize());
  }

  /** How a point moves if it follows the pointer at its own depth, or in the plane with this normal. */
  dragOf(point: Point3, from: Pair<number>, to: Pair<number>, keptTo?: Point3): Point3 {
    const [sight, normal] = [
      this.camera.getWorldDirection(new Vector3()),
      keptTo && new Vector3(...keptTo),
    ];
    const plane = new Plane().setFromNormalAndCoplanarPoint(
      // A plane seen nearly edge on would send the point far away.
      normal && Math.abs(normal.dot(sight)) > 0.5 ? normal : sight,
      new Vector3(...point),
    );
    const [start, end] = [from, to].map((pixel) => {
      const ray = this.rayAt(pixel);
      return ray.at(
        -plane.distanceToPoint(ray.origin) / plane.normal.dot(ray.direction),
        new Vector3(),
      );
    });
    if (normal) return end.sub(start).projectOnPlane(normal).toArray();
    const move = end.sub(start).toArray();
    // Seen along an axis, nothing moves along it.
    const least = 1e-4 * Math.hypot(...move);
    return [0, 1, 2].map((k) => (Math.abs(move[k]) > least ? move[k] : 0)) as unknown as Point3;
  }
}
