import type { Pair } from '../../../kernel/common/axis';
import { pixelsBetween } from '../../canvas/pointer';
import type { Editor } from '../../editor/editor';
import type { Shown } from '../../editor/shown';
import type { ToolName } from '../../editor/view';
import { mark, showIntent } from '../../tools/intents';
import type { SceneContent } from '../contents/content';
import type { Lens } from '../lens';
import { pickSurface, type Hit } from '../scenePicking';
import { boxTool, handleTool, lassoTool } from './choosing';
import { brushTool, clickTool, curveTool, rectangleTool } from './marking';
import type { SceneContext, SceneIntent, SceneTool } from './sceneTool';
import { detailTool, pullTool } from './sculpting';

/** Pixels that the pointer must travel before a press is a drag. */
export const DRAG_PIXELS = 4;

type Tools = Partial<Record<ToolName, SceneTool>>;
const SHAPING: Tools = {
  select: handleTool,
  box: boxTool,
  lasso: lassoTool,
  pull: pullTool,
  detail: detailTool,
};
const MARKING: Tools = {
  click: clickTool,
  brush: brushTool,
  rectangle: rectangleTool,
  curve: curveTool,
};

/** The view that a gesture happens in, as it is now. */
export interface SceneStage {
  readonly shown: Shown;
  readonly content: SceneContent;
  readonly lens: Lens;
}

export interface SceneFeedback extends SceneIntent {
  readonly pixel?: Pair<number>;
  /** What the pointer hovers over. */
  readonly hit?: Hit;
}

interface Stroke {
  readonly tool: SceneTool;
  readonly context: SceneContext;
  readonly shown: Shown;
  readonly pixels: Pair<number>[];
  /** Otherwise the view or the gizmo has the drag, and the tool has only a click. */
  readonly isTaken: boolean;
}

/** Turns presses and moves in a scene view into strokes of the tool in hand. */
export class SceneGesture {
  private stroke?: Stroke;
  /** A preview is up that this gesture has asked for. */
  private isShowing = false;

  constructor(
    private readonly editor: Editor,
    private readonly onFeedback: (feedback: SceneFeedback) => void,
  ) {}

  /** Undefined where the tool in hand has nothing to do in the scene. */
  toolOn({ shown, content }: Omit<SceneStage, 'lens'>): SceneTool | undefined {
    const { tool, mode, proposal } = this.editor.state;
    if (!content.isOnSurface || shown.solved || shown.played || proposal) return undefined;
    return mode === 'shape' ? shown.picture.handles && SHAPING[tool] : MARKING[tool];
  }

  hover(pixel: Pair<number>, stage: SceneStage): void {
    const context = this.contextOf(stage);
    const intent = this.toolOn(stage)!.read([pixel], context);
    this.show({ ...intent, chosen: undefined, pixel, hit: context.hitAt(pixel) }, stage.shown);
  }

  /** True if the tool takes the drag that may follow. `isOffered` is false where something else has it. */
  press(
    pixel: Pair<number>,
    stage: SceneStage,
    isOffered: boolean,
    combines?: SceneContext['combines'],
  ): boolean {
    const [tool, context] = [this.toolOn(stage)!, { ...this.contextOf(stage), combines }];
    const isTaken = isOffered && tool.takes(pixel, context);
    this.stroke = { tool, context, shown: stage.shown, pixels: [pixel], isTaken };
    return isTaken;
  }

  drag(pixel: Pair<number>): void {
    if (!this.stroke) return;
    const { tool, context, shown, pixels, isTaken } = this.stroke;
    if (pixels.length === 1 && pixelsBetween(pixel, pixels[0]) < DRAG_PIXELS) return;
    if (!isTaken) {
      this.stroke = undefined;
      this.isShowing = false;
      this.editor.set({ hoveredHandle: undefined });
      if (context.state.preview) this.editor.preview.clear();
      return this.onFeedback({});
    }
    pixels.push(pixel);
    this.show({ ...tool.read([...pixels], context), pixel }, shown);
  }

  release(): void {
    if (!this.stroke) return;
    const { editor } = this;
    const { tool, context, pixels } = this.stroke;
    this.stroke = undefined;
    this.isShowing = false;
    this.onFeedback({});
    const { change, region, chosen } = tool.read(pixels, context);
    const key = context.state.picture!.handleNet?.key;
    if (chosen) editor.set({ choice: { key: key!, handles: chosen } });
    if (region) void mark(editor, region);
    else if (change?.kind === 'addDetail')
      void editor.shaper.addDetail({ patch: change.patch!, at: change.at });
    else if (change)
      void editor.history.commit((now) => (now.handleNet?.key === key ? change : undefined));
  }

  /** True if there was a drag to drop. */
  cancel(): boolean {
    const { editor, stroke } = this;
    if (!stroke && !this.isShowing) return false;
    this.stroke = undefined;
    this.isShowing = false;
    this.onFeedback({});
    editor.preview.clear();
    editor.set({
      hoveredHandle: undefined,
      ...(stroke && { choice: stroke.context.state.choice }),
    });
    return stroke?.isTaken === true;
  }

  private contextOf({ content, lens }: SceneStage): SceneContext {
    const hits = new Map<string, Hit | undefined>();
    const hitAt = (pixel: Pair<number>): Hit | undefined => {
      const key = String(pixel);
      if (!hits.has(key)) hits.set(key, pickSurface(content, lens.rayAt(pixel)));
      return hits.get(key);
    };
    return { state: this.editor.state, content, lens, hitAt };
  }

  private show(feedback: SceneFeedback, { picture, method }: Shown): void {
    const { editor } = this;
    const { change, region, chosen, hovered } = feedback;
    this.onFeedback(feedback);
    this.isShowing = feedback.pixel !== undefined;
    if (hovered !== editor.state.hoveredHandle) editor.set({ hoveredHandle: hovered });
    if (chosen && chosen !== editor.state.choice?.handles)
      editor.set({ choice: { key: picture.handleNet!.key, handles: chosen } });
    if (change) editor.preview.show(editor.state.picture!, change);
    // The preview of a change that is being made stays until that takes its place.
    else if (region || editor.state.waitingEdits === 0)
      showIntent(editor, { region }, method ? picture : editor.state.picture!, method);
  }
}
