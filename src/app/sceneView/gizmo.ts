import type { RootState } from '@react-three/fiber';
import { Object3D, Vector3 } from 'three';
import { TransformControls } from 'three/examples/jsm/controls/TransformControls.js';
import type { Change } from '../../kernel/changes/change';
import type { Motion } from '../../kernel/changes/moveHandles';
import type { Pair } from '../../kernel/common/axis';
import { dot, minus } from '../../kernel/common/points';
import type { Point3 } from '../../kernel/space/surface';
import { pixelIn, pixelsBetween } from '../canvas/pointer';
import type { Editor } from '../editor/editor';
import type { GizmoKind } from '../editor/shaper';
import type { Picture } from '../workers/picture';
import type { CameraRig } from './cameraRig';
import { Lens } from './lens';
import { snapped } from './snap';
import { DRAG_PIXELS } from './tools/sceneGesture';

const GIZMO_SIZE = 520;
/** How far the pointer goes to double all sizes. */
const DOUBLING_PIXELS = 150;
const MIDDLE_PIXELS = 10;
/** How long the gizmo waits for the surface before it moves alone. */
const PATIENCE_MILLISECONDS = 30;
const MODES = { move: 'translate', normal: 'translate', turn: 'rotate', scale: 'scale' } as const;

export const AXIS_COLOURS = ['#e5484d', '#2fa35c', '#3b82f6'] as const;

/** What the gizmo has hold of. */
export interface Grip {
  readonly kind: GizmoKind;
  readonly at: Point3;
  readonly normal?: Point3;
  /** The normal of a plane that a free move stays in. */
  readonly plane?: Point3;
  /** For snapping. */
  readonly step?: number;
  changeOf(motion: Motion): Change;
  /** False once other edits have taken it away. */
  isIn(picture: Picture): boolean;
}

interface Drag {
  readonly grip: Grip;
  readonly lens: Lens;
  /** The pointer's way, in the canvas's pixels. */
  readonly pixels: Pair<number>[];
  change?: Change;
}

/** Arrows, rings and cubes that move, turn and scale. A drag is previewed as it goes, and is one step of undo. */
export class Gizmo {
  private readonly controls: TransformControls;
  private readonly handle = new Object3D();
  private readonly stop = new AbortController();
  private held?: Grip;
  private drag?: Drag;
  private pointer = { clientX: 0, clientY: 0 };

  constructor(
    private readonly editor: Editor,
    private readonly root: RootState,
    private readonly rig: CameraRig,
  ) {
    const controls = (this.controls = new TransformControls(rig.camera, root.gl.domElement));
    const hover = controls.pointerHover.bind(controls);
    // three prefers an arm that points at the eye, along which a pixel is a very long way.
    controls.pointerHover = (pointer) => {
      hover(pointer);
      if (!controls.dragging && this.isOnMiddle()) controls.axis = 'XYZ';
    };
    controls.setColors(...AXIS_COLOURS, '#f2b705');
    root.scene.add(this.handle, controls.getHelper());
    rig.controls.addEventListener('change', () => (controls.camera = rig.camera));
    controls.addEventListener('change', () => this.redraw());
    controls.addEventListener('mouseDown', () => {
      rig.controls.enabled = false;
      this.drag = { grip: this.held!, lens: this.lens, pixels: [this.pixel] };
    });
    controls.addEventListener('objectChange', () => this.onDrag());
    controls.addEventListener('mouseUp', () => {
      rig.controls.enabled = true;
      void this.finish();
    });
    const options = { capture: true, signal: this.stop.signal };
    for (const type of ['pointerdown', 'pointermove'] as const)
      addEventListener(type, (event) => (this.pointer = event), options);
    addEventListener('keydown', (event) => this.onKey(event), options);
  }

  /** True while the pointer is on it. */
  get isInUse(): boolean {
    return this.controls.axis !== null;
  }

  /** A finger comes down without having hovered. */
  isUnder([x, y]: Pair<number>, [width, height]: Pair<number>): boolean {
    const pointer = { x: (2 * x) / width - 1, y: 1 - (2 * y) / height };
    this.controls.pointerHover(pointer as PointerEvent);
    return this.isInUse;
  }

  hold(held?: Grip): void {
    const { controls, handle } = this;
    this.held = held;
    if (this.drag) return;
    if (held) {
      const { kind, at, normal = [0, 0, 1] } = held;
      handle.position.fromArray(at);
      handle.scale.setScalar(1);
      handle.quaternion.setFromUnitVectors(new Vector3(0, 0, 1), new Vector3(...normal));
      controls.mode = MODES[kind];
      controls.space = kind === 'normal' ? 'local' : 'world';
      controls.showX = controls.showY = kind !== 'normal';
      controls.attach(handle);
    } else {
      controls.detach();
    }
    this.root.invalidate();
  }

  /** three sizes it as a share of the view, which leaves it too small to hit in a low one. */
  fitTo(height: number): void {
    this.controls.setSize(GIZMO_SIZE / height);
  }

  dispose(): void {
    this.stop.abort();
    this.root.scene.remove(this.handle, this.controls.getHelper());
    this.controls.dispose();
  }

  private get pixel(): Pair<number> {
    return pixelIn(this.root.gl.domElement, this.pointer);
  }

  private get lens(): Lens {
    const { offsetWidth, offsetHeight } = this.root.gl.domElement;
    return new Lens(this.rig.camera, [offsetWidth, offsetHeight]);
  }

  private isOnMiddle(): boolean {
    if (this.held?.kind !== 'move' && this.held?.kind !== 'scale') return false;
    const middle = this.lens.pixelOf(this.held.at);
    return middle !== undefined && pixelsBetween(middle, this.pixel) < MIDDLE_PIXELS;
  }

  /** In a drag, a frame of the old surface would hold up the new one, which brings its own. */
  private redraw(): void {
    const { gl, invalidate } = this.root;
    if (!this.drag) return invalidate();
    const { frame } = gl.info.render;
    setTimeout(() => gl.info.render.frame === frame && invalidate(), PATIENCE_MILLISECONDS);
  }

  private onDrag(): void {
    const { drag, editor } = this;
    if (!drag) return this.hold(this.held);
    const { grip, pixels } = drag;
    pixels.push(this.pixel);
    if (!drag.change && pixelsBetween(pixels[0], pixels.at(-1)!) < DRAG_PIXELS) return;
    drag.change = grip.changeOf(snapped(this.motionOf(drag), grip.at, grip.step));
    editor.preview.show(editor.state.picture!, drag.change);
  }

  private motionOf({ grip: { kind, at: about, normal, plane }, lens, pixels }: Drag): Motion {
    const { controls, handle } = this;
    const [from, to, isFree] = [pixels[0], pixels.at(-1)!, controls.axis === 'XYZ'];
    const by = minus(handle.position.toArray(), about);
    if (kind === 'move')
      return { kind: 'shift', by: isFree ? lens.dragOf(about, from, to, plane) : by };
    if (kind === 'normal') return { kind, by: dot(by, normal!) };
    if (kind === 'turn') {
      const turned = controls as unknown as { rotationAxis: Vector3; rotationAngle: number };
      const axis = turned.rotationAxis.toArray();
      // three goes by the straight distance, which suits only a ring that is seen from its edge.
      return { kind, about, axis, by: lens.turnOf(about, axis, pixels) ?? turned.rotationAngle };
    }
    // three goes by the distance from the middle, which is next to nothing for the middle cube.
    const even = 2 ** ((to[0] - from[0] + from[1] - to[1]) / DOUBLING_PIXELS);
    return { kind, about, by: isFree ? [even, even, even] : handle.scale.toArray() };
  }

  private async finish(): Promise<void> {
    const { grip, change } = this.drag ?? {};
    this.drag = undefined;
    if (change) await this.editor.history.commit((now) => (grip!.isIn(now) ? change : undefined));
    this.hold(this.held);
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !this.drag) return;
    event.stopPropagation();
    this.drag = undefined;
    this.editor.preview.clear();
    this.hold(this.held);
  }
}
