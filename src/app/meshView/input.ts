import { planePoint, type PlanePoint } from '../../drawing/layout';
import type { Viewport } from '../../drawing/viewport';
import { perAxis, type Axis, type Pair } from '../../kernel/common/axis';
import { holdsPoint } from '../../kernel/common/box';
import { markInput } from '../canvas/latency';
import { pixelIn } from '../canvas/pointer';
import type { Editor } from '../editor/editor';
import { Gesture, type Feedback, type Stage } from '../tools/gesture';

const KEYBOARD = -1;
const ARROWS: Record<string, readonly [Axis, number]> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowDown: [1, -1],
  ArrowUp: [1, 1],
};
/** The keyboard's cursor takes smaller steps than this many pixels, however far the view is zoomed in. */
const LONGEST_STEP = 60;

function isOnButton({ target }: Event): boolean {
  return (target as Element).tagName === 'BUTTON';
}

type MeshStage = Stage & { readonly viewport: Viewport };

/** The mesh view's mouse, pen, touch and keyboard. The keyboard moves a cursor that acts as one more pointer. */
export class MeshInput {
  private readonly gesture: Gesture;
  private stage!: MeshStage;
  private cursor?: PlanePoint;

  constructor(
    private readonly editor: Editor,
    onFeedback: (feedback: Feedback & { readonly cursor?: PlanePoint }) => void,
  ) {
    this.gesture = new Gesture(editor, (feedback) =>
      onFeedback({ ...feedback, cursor: this.cursor }),
    );
  }

  setStage(stage: MeshStage): void {
    this.stage = stage;
    this.gesture.setStage(stage);
  }

  cancel(): void {
    this.gesture.cancel();
    this.gesture.release(KEYBOARD);
  }

  /** Returns the function that stops listening. */
  listen(element: HTMLElement): () => void {
    const { gesture } = this;
    const stop = new AbortController();
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      handle: (event: HTMLElementEventMap[Name]) => void,
    ): void => element.addEventListener(name, handle, { signal: stop.signal, passive: false });
    const pixelOf = (event: MouseEvent): Pair<number> => pixelIn(element, event);
    on('pointerdown', (event) => {
      if (isOnButton(event)) return;
      if (this.cursor) this.dropCursor();
      element.setPointerCapture(event.pointerId);
      gesture.press(event.pointerId, pixelOf(event), event.button !== 0 || event.shiftKey);
    });
    on('pointermove', (event) => {
      markInput();
      if (isOnButton(event)) gesture.leave();
      else gesture.move(event.pointerId, pixelOf(event));
    });
    on('pointerup', (event) => {
      markInput();
      gesture.release(event.pointerId);
    });
    on('pointercancel', (event) => {
      gesture.cancel();
      gesture.release(event.pointerId);
    });
    on('pointerleave', () => gesture.leave());
    on('contextmenu', (event) => event.preventDefault());
    on('wheel', (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey ? 5 : 1);
      this.editor.meshCamera.zoomBy(
        Math.exp(-0.0025 * Math.max(-300, Math.min(300, pixels))),
        this.stage.viewport.pointAt(pixelOf(event)),
      );
    });
    on('blur', () => this.dropCursor());
    on('keydown', (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || isOnButton(event) || !this.onKey(event))
        return;
      event.preventDefault();
      event.stopPropagation();
    });
    return () => stop.abort();
  }

  private dropCursor(): void {
    this.cursor = undefined;
    this.cancel();
  }

  private onKey({ key, shiftKey }: KeyboardEvent): boolean {
    const { gesture } = this;
    if (key === 'Escape') {
      const wasStroking = gesture.cancel();
      gesture.release(KEYBOARD);
      return wasStroking;
    }
    if (key in ARROWS && this.stage.allows !== 'look') {
      this.moveCursor(...ARROWS[key], shiftKey);
      return true;
    }
    if (!this.cursor || (key !== ' ' && key !== 'Enter')) return false;
    const wasPressed = gesture.isPressed;
    if (!wasPressed) gesture.press(KEYBOARD, this.cursorPixel());
    if (wasPressed || key === 'Enter') gesture.release(KEYBOARD);
    return true;
  }

  /** By half an index span, which visits every line and every midpoint. */
  private moveCursor(axis: Axis, direction: number, isFine: boolean): void {
    const { layout, viewport } = this.stage;
    const from = this.cursor ?? viewport.camera.centre;
    const last = layout.mesh.knots[axis].length - 1;
    const halves = (side: Axis, steps: number): number =>
      layout.ofIndex(
        side,
        Math.max(
          0,
          Math.min(
            side === axis ? last : Infinity,
            (Math.round(2 * layout.toIndex(side, from[side])) + steps) / 2,
          ),
        ),
      );
    const longest = (isFine ? 6 : LONGEST_STEP) / viewport.scale;
    this.cursor = planePoint(
      ...perAxis((side) => {
        if (this.cursor && side !== axis) return from[side];
        const shift = halves(side, this.cursor ? direction : 0) - from[side];
        return from[side] + (Math.abs(shift) <= longest ? shift : Math.sign(shift) * longest);
      }),
    );
    this.gesture.move(KEYBOARD, this.cursorPixel());
    if (!holdsPoint(viewport.visible, this.cursor))
      this.editor.meshCamera.pan(
        perAxis((side) => this.cursor![side] - viewport.camera.centre[side]),
      );
  }

  private cursorPixel(): Pair<number> {
    return perAxis((axis) => this.stage.viewport.pixel(axis, this.cursor![axis]));
  }
}
