import type { PlanePoint } from '../../drawing/layout';
import type { Viewport } from '../../drawing/viewport';
import type { Pair } from '../../kernel/common/axis';
import { dropProposal } from '../state/preview';
import { useStudio } from '../state/studio';
import { useView, type Method } from '../state/view';
import { TOOLS } from '../tools/catalogue';
import { carryOut, showIntent } from '../tools/intents';
import type { Intent, ToolContext } from '../tools/tool';
import { pan, zoomBy } from './planeCamera';

/** Pixels that the pointer must travel before a press is a drag, and between the points of a stroke. */
const DRAG_PIXELS = 5;

/** The view that a gesture happens in, as it is now. */
export interface Stage extends Omit<ToolContext, 'view' | 'pixel'> {
  readonly viewport: Viewport;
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

  constructor(private readonly onFeedback: (feedback: Feedback) => void) {}

  get isPressed(): boolean {
    return this.pressed.size > 0;
  }

  setStage(stage: Stage): void {
    this.stage = stage;
  }

  press(id: number, pixel: Pair<number>, wantsPan = false): void {
    this.pressed.set(id, pixel);
    if (wantsPan || this.pressed.size > 1 || this.stage.allows === 'look')
      return this.enter({ name: 'panning' });
    if (this.toolName !== 'select') dropProposal();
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
    const intent = this.intentOf(phase.stroke);
    const isIdleClick = this.toolName === 'draw' && phase.stroke.length === 1;
    this.onFeedback({
      at: phase.stroke.at(-1),
      intent: isIdleClick ? { hint: 'Hold the button down and drag' } : {},
    });
    carryOut(intent);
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
    return this.stage.allows === 'tools' ? useView.getState().tool : 'select';
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    this.onFeedback({ intent: {} });
    showIntent({}, this.stage.picture);
  }

  private intentOf(stroke: readonly PlanePoint[]): Intent {
    const context = {
      ...this.stage,
      view: useView.getState(),
      pixel: 1 / this.stage.viewport.scale,
    };
    return TOOLS[this.toolName].tool([...stroke], context);
  }

  private show(stroke: readonly PlanePoint[]): void {
    const isMuted = this.stage.allows === 'look' || useStudio.getState().proposal !== undefined;
    const intent = isMuted ? {} : this.intentOf(stroke);
    this.onFeedback({ at: stroke.at(-1), intent });
    showIntent(intent, this.stage.picture, this.stage.method);
  }

  /** One pointer pans; two pan by their middle and zoom by their distance. */
  private drag(id: number, pixel: Pair<number>): void {
    const { viewport } = this.stage;
    const before = this.pressed.get(id)!;
    const step = 1 / (viewport.scale * this.pressed.size);
    pan([(before[0] - pixel[0]) * step, (pixel[1] - before[1]) * step]);
    const other = [...this.pressed].find(([key]) => key !== id)?.[1];
    if (!other) return;
    const [was, is] = [before, pixel].map(([x, y]) =>
      Math.max(1, Math.hypot(x - other[0], y - other[1])),
    );
    zoomBy(is / was, viewport.pointAt([(pixel[0] + other[0]) / 2, (pixel[1] + other[1]) / 2]));
  }
}
