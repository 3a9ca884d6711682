import type { RootState } from '@react-three/fiber';
import { Object3D } from 'three';
import { TransformControls } from 'three/examples/jsm/controls/TransformControls.js';
import type { Change } from '../../kernel/changes/change';
import type { ControlPoint } from '../../kernel/space/surface';
import type { Editor } from '../editor/editor';
import type { CameraRig } from './cameraRig';

const GIZMO_SIZE = 520;

/** The arrows that move a control point. A drag is previewed as it goes, and is one step of undo. */
export class Gizmo {
  private readonly controls: TransformControls;
  private readonly handle = new Object3D();
  private readonly stop = new AbortController();
  private held?: { readonly id: number; readonly point: ControlPoint };
  private isCancelled = false;

  constructor(
    private readonly editor: Editor,
    private readonly root: RootState,
    rig: CameraRig,
  ) {
    const controls = (this.controls = new TransformControls(root.camera, root.gl.domElement));

    root.scene.add(this.handle, controls.getHelper());
    controls.addEventListener('change', () => root.invalidate());
    controls.addEventListener('mouseDown', () => {
      rig.controls.enabled = this.isCancelled = false;
    });
    controls.addEventListener('objectChange', () => {
      if (this.isCancelled) this.hold(this.held);
      else editor.preview.show(editor.state.picture!, this.change());
    });
    controls.addEventListener('mouseUp', () => {
      rig.controls.enabled = true;
      const hasMoved = this.handle.position
        .toArray()
        .some((value, k) => value !== this.held!.point[k]);
      const [change, { mesh }] = [this.change(), editor.state.picture!];
      if (hasMoved) void editor.history.commit((now) => (now.mesh === mesh ? change : undefined));
    });
    addEventListener('keydown', (event) => this.onKey(event), {
      capture: true,
      signal: this.stop.signal,
    });
  }

  /** True while the pointer is on it. */
  get isInUse(): boolean {
    return this.controls.axis !== null;
  }

  hold(held?: { readonly id: number; readonly point: ControlPoint }): void {
    this.held = held;
    if (held) {
      this.handle.position.fromArray(held.point);
      this.controls.attach(this.handle);
    } else {
      this.controls.detach();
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

  private change(): Change {
    const { id, point } = this.held!;
    return { kind: 'point', id, point: [...this.handle.position.toArray(), point[3]] };
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !this.controls.dragging) return;
    event.stopPropagation();
    this.isCancelled = true;
    this.hold(this.held);
    this.editor.preview.clear();
  }
}
