import type { RootState } from '@react-three/fiber';
import { MathUtils, Vector3, type PerspectiveCamera } from 'three';
import { OrbitControls } from 'three/examples/jsm/controls/OrbitControls.js';
import type { Pair } from '../../kernel/common/axis';
import type { Point3 } from '../../kernel/space/surface';
import type { Editor } from '../editor/editor';
import type { Pose, PosedCamera } from '../editor/poses';

const SETTLE_MILLISECONDS = 200;

export interface Framing {
  readonly subject: string;
  readonly extent: Pair<Point3>;
  /** From the target towards the eye. */
  readonly direction: Point3;
}

/** Orbits, fits and links one scene view's camera, and keeps the tessellation as fine as the screen needs. */
export class CameraRig implements PosedCamera {
  readonly controls: OrbitControls;
  private readonly camera: PerspectiveCamera;
  private framing: Framing = {
    subject: '',
    extent: [
      [0, 0, 0],
      [1, 1, 1],
    ],
    direction: [0, -1, 1],
  };
  private isFollowing = false;

  private isFitted = false;
  private timer?: number;

  constructor(
    private readonly editor: Editor,
    private readonly root: RootState,
  ) {
    this.camera = root.camera as PerspectiveCamera;
    this.controls = new OrbitControls(this.camera, root.gl.domElement);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener('change', () => this.onMove());
    this.controls.addEventListener('start', () => (this.isFitted = false));
    editor.poses.cameras.add(this);
  }

  get subject(): string {
    return this.framing.subject;
  }

  get pose(): Pose {
    return {
      eye: this.camera.position.toArray(),
      target: this.controls.target.toArray(),
      isFitted: this.isFitted,
    };
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.editor.poses.cameras.delete(this);
    this.controls.dispose();
  }

  frame(framing: Framing): void {
    const isNew = framing.subject !== this.subject;
    this.framing = framing;
    if (!isNew) return;
    const pose = this.editor.poses.take(framing.subject);
    if (!pose || pose.isFitted) return this.fit();
    this.moveTo(pose);
    this.editor.poses.announce(this);
  }

  onResize(): void {
    if (this.isFitted) this.fit();
  }

  moveTo({ eye, target, isFitted = false }: Pose): void {
    this.isFollowing = true;
    this.isFitted = isFitted;
    this.camera.position.set(...eye);
    this.controls.target.set(...target);
    this.controls.update();
    this.onMove();
    this.isFollowing = false;
  }

  /** Backs away until all eight corners of the extent are in sight. */
  fit(): void {
    const [low, high] = this.framing.extent.map((corner) => new Vector3(...corner));
    const target = low.clone().lerp(high, 0.5);
    const back = new Vector3(...this.framing.direction).normalize();
    const right = new Vector3(0, 0, 1).cross(back).normalize();
    const up = back.clone().cross(right);
    const { width, height } = this.root.get().size;
    const slope = 0.93 * Math.tan(MathUtils.degToRad(this.camera.fov / 2));
    let distance = 1e-9;
    // Perspective puts the near end off centre, so the target is moved sideways and the fit repeated.
    for (let round = 0; round < 3; round++) {
      const corners = Array.from({ length: 8 }, (_, k) =>
        new Vector3((k & 1 ? low : high).x, (k & 2 ? low : high).y, (k & 4 ? low : high).z).sub(
          target,
        ),
      );
      const reachOf = (corner: Vector3): number =>
        Math.max((Math.abs(corner.dot(right)) * height) / width, Math.abs(corner.dot(up)));
      distance = Math.max(
        1e-9,
        ...corners.map((corner) => corner.dot(back) + reachOf(corner) / slope),
      );
      const seen = corners.map(
        (corner) => (corner.dot(right) * distance) / (distance - corner.dot(back)),
      );
      if (round < 2) target.addScaledVector(right, (Math.min(...seen) + Math.max(...seen)) / 2);
    }
    this.moveTo({
      eye: target.clone().addScaledVector(back, distance).toArray(),
      target: target.toArray(),
      isFitted: true,
    });
    this.editor.poses.announce(this);
  }

  /** For the keyboard. */
  turn(left: number, up: number): void {
    this.isFitted = false;
    this.controls.rotateLeft(left);
    this.controls.rotateUp(up);
  }

  approach(factor: number): void {
    this.isFitted = false;
    this.camera.position.lerp(this.controls.target, 1 - 1 / factor);
    this.controls.update();
  }

  private onMove(): void {
    const { camera } = this;
    const [low, high] = this.framing.extent;
    const size = new Vector3(...low).distanceTo(new Vector3(...high)) || 1;
    const distance = camera.position.distanceTo(this.controls.target);
    camera.near = distance / 50;
    camera.far = 4 * (distance + size);
    camera.updateProjectionMatrix();
    this.root.invalidate();
    if (!this.isFollowing) this.editor.poses.announce(this);

    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      const pixels =
        (size * this.root.get().size.height) /
        (2 * distance * Math.tan(MathUtils.degToRad(camera.fov / 2)));
      const detail = 2 ** MathUtils.clamp(Math.round(Math.log2(pixels)), 8, 16);
      if (!(detail > 0) || detail === this.editor.state.detail) return;
      this.editor.set({ detail });
      void this.editor.history.redraw({});
    }, SETTLE_MILLISECONDS);
  }
}
