import { planePoint, type PlanePoint } from '../../drawing/layout';
import type { Viewport } from '../../drawing/viewport';
import { perAxis, type Pair } from '../../kernel/common/axis';
import type { Editor } from '../editor/editor';
import { sharesLines } from '../editor/sameLines';
import type { Method } from '../editor/view';
import { TOOLS } from './catalogue';
import { carryOut, showIntent } from './intents';
import type { Intent, ToolContext } from './tool';

/** Pixels that the pointer must travel before a press is a drag, and between the points of a stroke. */
const DRAG_PIXELS = 5;

/** The view that a gesture happens in, as it is now. */
export interface Stage extends Omit<ToolContext, 'view' | 'pixel'> {
  readonly viewport: Pick<Viewport, 'pointAt' | 'scale'>;
  /** 'look' allows panning and zooming alone. */
  readonly allows: 'tools' | 'select' | 'look';
  readonly method?: Method;
}

export interface Feedback {
  readonly at?: PlanePoint;
  readonly intent: Intent;
}

type Phase =
  | { readonly name: 'hovering' }
  | { readonly name: 'stroking'; readonly stroke: PlanePoint[] }
  | { readonly name: 'panning' }
  /** Until the button is released. */
  | { readonly name: 'cancelled' };

/** Turns presses and moves, of pointers or of the keyboard's cursor, into strokes of the tool in hand. */
export class Gesture {
  private stage!: Stage;
  private phase: Phase = { name: 'hovering' };
  private readonly pressed = new Map<number, Pair<number>>();

  constructor(
    private readonly editor: Editor,
    private readonly onFeedback: (feedback: Feedback) => void,
  ) {}

  get isPressed(): boolean {
    return this.pressed.size > 0;
  }

  /** An earlier edit may arrive in the middle of a stroke, which then goes where its lines have gone. */
  setStage(stage: Stage): void {
    const [{ phase }, old, { layout }] = [this, this.stage?.layout, stage];
    this.stage = stage;
    if (phase.name !== 'stroking' || old.mesh === layout.mesh) return;
    if (!sharesLines(old.mesh, layout.mesh)) return void this.cancel();
    const kept = old.keptFor(layout.mesh);
    const stroke = phase.stroke.map((point) =>
      planePoint(...perAxis((axis) => layout.ofIndex(axis, kept.toIndex(axis, point[axis])))),
    );
    this.phase = { name: 'stroking', stroke };
  }

  press(id: number, pixel: Pair<number>, wantsPan = false): void {
    this.pressed.set(id, pixel);
    if (wantsPan || this.pressed.size > 1 || this.stage.allows === 'look')
      return this.enter({ name: 'panning' });
    if (this.toolName !== 'select') this.editor.preview.dropProposal();
    this.phase = { name: 'stroking', stroke: [this.stage.viewport.pointAt(pixel)] };
    this.show(this.phase.stroke);
  }

  move(id: number, pixel: Pair<number>): void {
    const { phase } = this;
    const { viewport } = this.stage;
    const point = viewport.pointAt(pixel);
    if (phase.name === 'hovering') this.show([point]);
    if (!this.pressed.has(id)) return;
    if (phase.name === 'panning') this.drag(id, pixel);
    this.pressed.set(id, pixel);
    if (phase.name !== 'stroking') return;

    const last = phase.stroke.at(-1)!;
    if (Math.hypot(point[0] - last[0], point[1] - last[1]) * viewport.scale < DRAG_PIXELS) return;
    if (this.toolName === 'select') return this.enter({ name: 'panning' });
    phase.stroke.push(point);
    this.show(phase.stroke);
  }

  release(id: number): void {
    const { phase } = this;
    if (!this.pressed.delete(id) || this.isPressed) return;
    this.phase = { name: 'hovering' };
    if (phase.name !== 'stroking') return;
    const isIdleClick = this.toolName === 'draw' && phase.stroke.length === 1;
    this.onFeedback({
      at: phase.stroke.at(-1),
      intent: isIdleClick ? { hint: 'Hold the button down and drag' } : {},
    });
    carryOut(this.editor, TOOLS[this.toolName].tool, phase.stroke, this.context);
  }

  /** True if there was a stroke to drop. */
  cancel(): boolean {
    const wasStroking = this.phase.name === 'stroking';
    this.enter({ name: this.isPressed ? 'cancelled' : 'hovering' });
    return wasStroking;
  }

  leave(): void {
    if (!this.isPressed) this.cancel();
  }

  private get toolName(): keyof typeof TOOLS {
    const { tool, mode } = this.editor.state;
    return this.stage.allows === 'tools' && mode !== 'shape' ? tool : 'select';
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    this.onFeedback({ intent: {} });
    showIntent(this.editor, {}, this.stage.picture);
  }

  private get context(): ToolContext {
    return { ...this.stage, view: this.editor.state, pixel: 1 / this.stage.viewport.scale };
  }

  private show(stroke: readonly PlanePoint[]): void {
    const isMuted = this.stage.allows === 'look' || this.editor.state.proposal !== undefined;
    const intent = isMuted ? {} : TOOLS[this.toolName].tool([...stroke], this.context);
    this.onFeedback({ at: stroke.at(-1), intent });
    showIntent(this.editor, intent, this.stage.picture, this.stage.method);
  }

  /** One pointer pans; two pan by their middle and zoom by their distance. */
  private drag(id: number, pixel: Pair<number>): void {
    const { viewport } = this.stage;
    const before = this.pressed.get(id)!;
    const step = 1 / (viewport.scale * this.pressed.size);
    this.editor.meshCamera.pan([(before[0] - pixel[0]) * step, (pixel[1] - before[1]) * step]);
    const other = [...this.pressed].find(([key]) => key !== id)?.[1];
    if (!other) return;
    const [was, is] = [before, pixel].map(([x, y]) =>
      Math.max(1, Math.hypot(x - other[0], y - other[1])),
    );
    const middle = perAxis((axis) => (pixel[axis] + other[axis]) / 2);
    this.editor.meshCamera.zoomBy(is / was, viewport.pointAt(middle));
  }
}
