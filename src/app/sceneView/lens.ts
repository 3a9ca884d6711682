// Between the pixels of a scene view and the model's space.
import { Plane, Ray, Vector3, type Camera } from 'three';
import type { Pair } from '../../kernel/common/axis';
import { cross, dot, perCoordinate } from '../../kernel/common/points';
import type { Point3 } from '../../kernel/space/surface';

/** It keeps the camera as it was, so a gesture is read the same from start to end. */
export class Lens {
  private readonly camera: Camera;
  private readonly sight: Vector3;

  constructor(
    camera: Camera,
    private readonly size: Pair<number>,
  ) {
    camera.updateMatrixWorld();
    this.camera = camera.clone();
    this.sight = camera.getWorldDirection(new Vector3());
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
    const normal = keptTo && new Vector3(...keptTo);
    const plane = new Plane().setFromNormalAndCoplanarPoint(
      normal && this.faces(normal) ? normal : this.sight,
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
    return perCoordinate((k) => (Math.abs(move[k]) > least ? move[k] : 0));
  }

  /** The angle that a stroke sweeps round an axis, whole turns included. Undefined if it is seen from the side. */
  turnOf(about: Point3, axis: Point3, stroke: readonly Pair<number>[]): number | undefined {
    const middle = this.pixelOf(about);
    if (!middle || !this.faces(new Vector3(...axis))) return undefined;
    const arms = stroke.map((pixel) => this.dragOf(about, middle, pixel, axis));
    return arms
      .slice(1)
      .reduce(
        (sum, arm, k) => sum + Math.atan2(dot(cross(arms[k], arm), axis), dot(arms[k], arm)),
        0,
      );
  }

  /** Otherwise a pixel is a long way in the plane with this normal. */
  private faces(normal: Vector3): boolean {
    return Math.abs(normal.dot(this.sight)) > 0.4;
  }
}
