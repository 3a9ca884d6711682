import type { Change } from '../../../kernel/changes/change';
import type { Pair } from '../../../kernel/common/axis';
import type { Region } from '../../../kernel/hierarchy/marking';
import type { EditorState } from '../../editor/state';
import type { SceneContent } from '../contents/content';
import type { Lens } from '../lens';
import type { Hit } from '../scenePicking';

/** The scene as it was when a stroke began. */
export interface SceneContext {
  readonly state: EditorState;
  readonly content: SceneContent;
  readonly lens: Lens;
  /** With Shift, the stroke adds to the choice of handles; with Ctrl, it takes from it. */
  readonly combines?: 'add' | 'remove';
  hitAt(pixel: Pair<number>): Hit | undefined;
}

/** What would happen if the pointer were released now. */
export interface SceneIntent {
  readonly change?: Change;
  readonly region?: Region;
  /** The whole choice of handles. */
  readonly chosen?: readonly number[];
  readonly hovered?: number;
  /** The tool's own line, in pixels. */
  readonly sketch?: { readonly pixels: readonly Pair<number>[]; readonly isClosed: boolean };
  readonly hint?: string;
}

/** Like a tool of the mesh view it keeps no state, and a stroke of one pixel is a hover or a click. */
export interface SceneTool {
  /** Whether a drag from here is the tool's. Otherwise it turns the view. */
  takes(pixel: Pair<number>, context: SceneContext): boolean;
  read(stroke: readonly Pair<number>[], context: SceneContext): SceneIntent;
}

export function onSurface(pixel: Pair<number>, { hitAt }: SceneContext): boolean {
  return hitAt(pixel) !== undefined;
}

export function cornersOf([x0, y0]: Pair<number>, [x1, y1]: Pair<number>): Pair<number>[] {
  return [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
}
