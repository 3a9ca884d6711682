import type { RootState } from '@react-three/fiber';
import { Object3D, Vector3 } from 'three';
import { TransformControls } from 'three/examples/jsm/controls/TransformControls.js';
import type { Change } from '../../kernel/changes/change';
import type { Motion } from '../../kernel/changes/moveHandles';
import type { Pair } from '../../kernel/common/axis';
import { dot, minus, perCoordinate } from '../../kernel/common/points';
import type { Point3 } from '../../kernel/space/surface';
import type { Editor } from '../editor/editor';
import type { GizmoKind } from '../editor/shaper';
import type { Picture } from '../workers/picture';
import type { CameraRig } from './cameraRig';
import { snapped } from './snap';
import { DRAG_PIXELS } from './tools/sceneGesture';

const GIZMO_SIZE = 520;
/** How far the pointer goes to double all sizes. */
const DOUBLING_PIXELS = 150;
const MODES = { move: 'translate', normal: 'translate', turn: 'rotate', scale: 'scale' } as const;

export const AXIS_COLOURS = ['#e5484d', '#2fa35c', '#3b82f6'] as const;

/** What the gizmo has hold of. */
export interface Grip {
  readonly kind: GizmoKind;
  readonly at: Point3;
  readonly normal?: Point3;
  /** For snapping. */
  readonly step?: number;
  changeOf(motion: Motion): Change;
  /** False once other edits have taken it away. */
  isIn(picture: Picture): boolean;
}

/** Arrows, rings and cubes that move, turn and scale. A drag is previewed as it goes, and is one step of undo. */
export class Gizmo {
  private readonly controls: TransformControls;
  private readonly handle = new Object3D();
  private readonly stop = new AbortController();
  private held?: Grip;
  private drag?: { readonly grip: Grip; readonly from: Pair<number>; change?: Change };
  private pointer: Pair<number> = [0, 0];

  constructor(
    private readonly editor: Editor,
    private readonly root: RootState,
    rig: CameraRig,
  ) {
    const controls = (this.controls = new TransformControls(rig.camera, root.gl.domElement));
    controls.setColors(...AXIS_COLOURS, '#f2b705');
    root.scene.add(this.handle, controls.getHelper());
    rig.controls.addEventListener('change', () => (controls.camera = rig.camera));
    controls.addEventListener('change', () => root.invalidate());
    controls.addEventListener('mouseDown', () => {
      rig.controls.enabled = false;
      this.drag = { grip: this.held!, from: this.pointer };
    });
    controls.addEventListener('objectChange', () => this.onDrag());
    controls.addEventListener('mouseUp', () => {
      rig.controls.enabled = true;
      void this.finish();
    });
    const options = { capture: true, signal: this.stop.signal };
    for (const type of ['pointerdown', 'pointermove'] as const)
      addEventListener(type, (event) => (this.pointer = [event.clientX, event.clientY]), options);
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

  private onDrag(): void {
    const { drag, editor, pointer } = this;
    if (!drag) return this.hold(this.held);
    const { grip, from } = drag;
    const travel: Pair<number> = [pointer[0] - from[0], from[1] - pointer[1]];
    if (!drag.change && Math.hypot(...travel) < DRAG_PIXELS) return;
    drag.change = grip.changeOf(snapped(this.motionOf(grip, travel), grip.at, grip.step));
    editor.preview.show(editor.state.picture!, drag.change);
  }

  private motionOf({ kind, at: about, normal }: Grip, [right, up]: Pair<number>): Motion {
    const { controls, handle } = this;
    const by = minus(handle.position.toArray(), about);
    if (kind === 'move') return { kind: 'shift', by };
    if (kind === 'normal') return { kind, by: dot(by, normal!) };
    if (kind === 'turn') {
      const turned = controls as unknown as { rotationAxis: Vector3; rotationAngle: number };
      return { kind, about, axis: turned.rotationAxis.toArray(), by: turned.rotationAngle };
    }
    // three goes by the distance from the middle, which is next to nothing for the middle cube.
    const even = perCoordinate(() => 2 ** ((right + up) / DOUBLING_PIXELS));
    return { kind, about, by: controls.axis === 'XYZ' ? even : handle.scale.toArray() };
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
