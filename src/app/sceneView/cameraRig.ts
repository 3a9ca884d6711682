import type { RootState } from '@react-three/fiber';
import { MathUtils, MOUSE, OrthographicCamera, Vector3, type PerspectiveCamera } from 'three';
import { OrbitControls } from 'three/examples/jsm/controls/OrbitControls.js';
import type { Pair } from '../../kernel/common/axis';
import { minus } from '../../kernel/common/points';
import type { Point3 } from '../../kernel/space/surface';
import type { Editor } from '../editor/editor';
import type { Pose, PosedCamera } from '../editor/poses';

const SETTLE_MILLISECONDS = 200;
/** With more pixels than this to the whole subject, the view is a close-up. */
const CLOSE_PIXELS = 2 ** 14.5;
/** In sizes of the subject. It shows the finest level, and leaves doubles a tenth of a pixel. */
const NEAREST = 2 ** -38;
/** A close-up has thirty doublings to get through. */
const CLOSE_ZOOM_SPEED = 4;
/** In distances of the eye. An orthographic view spreads its depth's digits evenly. */
const ORTHOGRAPHIC_DEPTH = 4000;

/** three's own keep quiet about a move of less than a thousandth of a unit. */
class FineControls extends OrbitControls {
  override update(): boolean {
    const before = this.target.clone();
    if (super.update()) return true;
    const isMoved = before.distanceTo(this.target) > 1e-4 * this.getDistance();
    if (isMoved) this.dispatchEvent({ type: 'change' });
    return isMoved;
  }
}

export interface Framing {
  readonly subject: string;
  readonly extent: Pair<Point3>;
  /** Where `extent` is only a part of the subject. */
  readonly whole?: Pair<Point3>;
  /** From the target towards the eye. */
  readonly direction: Point3;
}

/** Orbits, fits and links one scene view's camera, and keeps the tessellation as fine as the screen needs. */
export class CameraRig implements PosedCamera {
  readonly controls: OrbitControls;
  private readonly perspective: PerspectiveCamera;
  private readonly orthographic = Object.assign(new OrthographicCamera(), { manual: true });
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
  private isSteered = false;
  private timer?: number;

  constructor(
    private readonly editor: Editor,
    private readonly root: RootState,
  ) {
    this.perspective = root.camera as PerspectiveCamera;
    this.orthographic.up.copy(this.perspective.up);
    this.controls = new FineControls(this.perspective, root.gl.domElement);
    this.controls.mouseButtons.MIDDLE = MOUSE.ROTATE;
    this.controls.zoomToCursor = true;
    this.controls.addEventListener('change', () => this.onMove());
    this.controls.addEventListener('start', () => (this.isSteered = true));
    this.controls.addEventListener('end', () => (this.isSteered = false));
    editor.poses.cameras.add(this);
  }

  get camera(): PerspectiveCamera | OrthographicCamera {
    return this.controls.object as PerspectiveCamera | OrthographicCamera;
  }

  /** Half the height that is in sight at the target, for each unit of distance from it. */
  private get slope(): number {
    return Math.tan(MathUtils.degToRad(this.perspective.fov / 2));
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
    if (!pose || pose.isFitted) return this.fit(pose && minus(pose.eye, pose.target));
    this.moveTo(pose);
    this.editor.poses.announce(this);
  }

  onResize(): void {
    const { eye, target } = this.pose;
    if (this.isFitted) this.fit(minus(eye, target));
    else this.project();
  }

  /** What lies at the target keeps its size on screen. */
  setOrthographic(isOrthographic: boolean): void {
    const [{ pose }, camera] = [this, isOrthographic ? this.orthographic : this.perspective];
    if (camera === this.camera) return;
    this.controls.object = camera;
    this.root.set({ camera });
    this.moveTo(pose);
    this.onResize();
    this.controls.dispatchEvent({ type: 'change' });
  }

  /** While a tool has the drag, the wheel and a pinch still zoom. */
  lend(isLent: boolean): void {
    this.controls.enableRotate = this.controls.enablePan = !isLent;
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
  fit(direction = this.framing.direction): void {
    const [low, high] = this.framing.extent.map((corner) => new Vector3(...corner));
    const target = low.clone().lerp(high, 0.5);
    const back = new Vector3(...direction).normalize();
    const right = new Vector3(0, 0, 1).cross(back).normalize();
    const up = back.clone().cross(right);
    const { width, height } = this.root.get().size;
    const slope = 0.93 * this.slope;
    const depthShare = this.camera === this.perspective ? 1 : 0;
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
        ...corners.map((corner) => depthShare * corner.dot(back) + reachOf(corner) / slope),
      );
      const seen = corners.map(
        (corner) => (corner.dot(right) * distance) / (distance - depthShare * corner.dot(back)),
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
    this.camera.position.lerp(this.controls.target, 1 - factor ** -this.controls.zoomSpeed);
    this.controls.update();
    this.onMove();
  }

  /** Moves the target to the depth of a point, which changes nothing on screen. A zoom then nears that point and never passes it. */
  focusOn(point: Vector3): void {
    const { camera, controls } = this;
    const ahead = camera.getWorldDirection(new Vector3());
    const beyond = point.clone().sub(controls.target).dot(ahead);
    if (camera === this.orthographic) camera.position.addScaledVector(ahead, beyond);
    controls.target.addScaledVector(ahead, beyond);
  }

  private get size(): number {
    return Math.hypot(...minus(...this.framing.extent)) || 1;
  }

  /** An orthographic camera's zoom is turned into distance, so that a pose means the same to both. */
  private project(): void {
    const { camera, size } = this;
    camera.position.lerp(this.controls.target, 1 - 1 / camera.zoom);
    camera.zoom = 1;
    const distance = camera.position.distanceTo(this.controls.target);
    const { width, height } = this.root.get().size;
    const aspect = width / height || 1;
    const [top, far] = [distance * this.slope, 4 * (distance + size)];
    const depth = Math.min(far, ORTHOGRAPHIC_DEPTH * distance);
    Object.assign(this.perspective, { aspect, near: distance / 50, far });
    Object.assign(this.orthographic, {
      top,
      bottom: -top,
      left: -top * aspect,
      right: top * aspect,
      near: -depth,
      far: depth,
    });
    camera.updateProjectionMatrix();
    this.controls.minDistance = NEAREST * size;
    this.controls.maxZoom = Math.max(1, distance / this.controls.minDistance);
    this.root.invalidate();
  }

  private onMove(): void {
    if (this.isSteered) this.isFitted = false;
    this.project();
    if (!this.isFollowing) this.editor.poses.announce(this);
    const distance = this.controls.getDistance();
    const pixels = (this.size * this.root.get().size.height) / (2 * distance * this.slope);
    const isClose = pixels > CLOSE_PIXELS;
    this.controls.zoomSpeed = isClose ? CLOSE_ZOOM_SPEED : 1;
    clearTimeout(this.timer);
    // A zoom that goes on must not outrun the triangles that it aims by.
    if (isClose && 8 * distance < (this.editor.state.closeUp?.distance ?? Infinity))
      this.askForTriangles(pixels);
    else this.timer = window.setTimeout(() => this.askForTriangles(pixels), SETTLE_MILLISECONDS);
  }

  private askForTriangles(pixels: number): void {
    const { state, set, history } = this.editor;
    const detail = 2 ** MathUtils.clamp(Math.round(Math.log2(pixels)), 8, 16);
    const [centre, distance] = [this.controls.target.toArray(), this.controls.getDistance()];
    const old = state.closeUp;
    const isNearOld =
      old &&
      Math.abs(Math.log2(distance / old.distance)) < 1 &&
      Math.hypot(...minus(centre, old.centre)) < distance;
    const closeUp = pixels > CLOSE_PIXELS ? (isNearOld ? old : { centre, distance }) : undefined;
    if (!(detail > 0) || (detail === state.detail && closeUp === old)) return;
    set({ detail, closeUp });
    void history.redraw({});
  }
}
