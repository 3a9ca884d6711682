// The tools that choose handles, and drag them without the gizmo.
import { Vector3 } from 'three';
import type { Pair } from '../../../kernel/common/axis';
import { pointIn } from '../../../kernel/common/points';
import { counted } from '../../../kernel/common/words';
import { pixelsBetween, reachOf } from '../../canvas/pointer';
import { chosenOf } from '../../editor/shaper';
import { snapped, snapStepOf } from '../snap';
import { cornersOf, type SceneContext, type SceneIntent, type SceneTool } from './sceneTool';

/** Handles this little behind the surface, as a share of their spacing, count as on it. */
export const SINKING = 0.3;

const projections = new WeakMap<object, (Pair<number> | undefined)[]>();

function pixelsOf({ state, lens }: SceneContext): (Pair<number> | undefined)[] {
  const { handles, handleNet } = state.picture!;
  if (!projections.has(lens)) {
    const project = (hidden: number, handle: number): Pair<number> | undefined =>
      hidden ? undefined : lens.pixelOf(pointIn(handles!.points, handle));
    projections.set(lens, Array.from(handleNet!.hidden, project));
  }
  return projections.get(lens)!;
}

/** One in front of the surface wins over a somewhat nearer one behind it. */
function handleAt(pointer: Pair<number>, context: SceneContext): number | undefined {
  const { points, spacings } = context.state.picture!.handles!;
  const reach = reachOf(context.state.screen);
  let best: { handle?: number; cost: number } = { cost: Infinity };
  pixelsOf(context).forEach((pixel, handle) => {
    const gap = pixel ? pixelsBetween(pixel, pointer) : Infinity;
    if (gap > reach || gap >= best.cost) return;
    const depth = new Vector3(...pointIn(points, handle)).distanceTo(
      context.lens.rayAt(pixel!).origin,
    );
    const behind = depth - (context.hitAt(pixel!)?.distance ?? depth);
    const cost = gap + (behind > SINKING * spacings[handle] ? reach / 2 : 0) + 1e-9 * behind;
    if (cost < best.cost) best = { handle, cost };
  });
  return best.handle;
}

function combined({ state, combines }: SceneContext, found: readonly number[]): readonly number[] {
  if (!combines) return found;
  const isFound = new Set(found);
  const others = chosenOf(state).filter((handle) => !isFound.has(handle));
  return combines === 'add' ? [...others, ...found] : others;
}

function click(pixel: Pair<number>, context: SceneContext): SceneIntent {
  const hovered = handleAt(pixel, context);
  if (hovered === undefined) return { chosen: combined(context, []) };
  const drops = context.combines && chosenOf(context.state).includes(hovered);
  return {
    hovered,
    chosen: combined(drops ? { ...context, combines: 'remove' } : context, [hovered]),
  };
}

function encloses(outline: readonly Pair<number>[], [x, y]: Pair<number>): boolean {
  let isInside = false;
  outline.forEach(([x1, y1], k) => {
    const [x0, y0] = outline.at(k - 1)!;
    if (y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)) isInside = !isInside;
  });
  return isInside;
}

/** It reaches through the surface, so that a side view takes both sides. */
function outlining(
  outlineOf: (stroke: readonly Pair<number>[]) => readonly Pair<number>[],
): SceneTool {
  return {
    takes: () => true,
    read(stroke, context) {
      if (stroke.length === 1) return click(stroke[0], context);
      const pixels = outlineOf(stroke);
      const found = pixelsOf(context).flatMap((own, handle) =>
        own && encloses(pixels, own) ? [handle] : [],
      );
      const chosen = combined(context, found);
      return { chosen, sketch: { pixels, isClosed: true }, hint: counted(chosen.length, 'handle') };
    },
  };
}

export const boxTool = outlining((stroke) => cornersOf(stroke[0], stroke.at(-1)!));
export const lassoTool = outlining((stroke) => stroke);

/** A drag from a handle moves it, with the others if it is chosen. With Shift or Ctrl it is a box. */
export const handleTool: SceneTool = {
  takes: (pixel, context) =>
    context.combines !== undefined || handleAt(pixel, context) !== undefined,
  read(stroke, context) {
    const { state, lens, content, combines } = context;
    if (stroke.length === 1 || combines) return boxTool.read(stroke, context);
    const { handles, handleNet } = state.picture!;
    const held = handleAt(stroke[0], context)!;
    const chosen = chosenOf(state).includes(held) ? chosenOf(state) : [held];
    const from = pointIn(handles!.points, held);
    const by = lens.dragOf(from, stroke[0], stroke.at(-1)!, content.plane);
    const motion = snapped({ kind: 'shift', by }, from, snapStepOf(state, content.framing.extent));
    const choice = { level: handleNet!.level, handles: chosen, falloff: state.falloff };
    return { chosen, change: { kind: 'moveHandles', ...choice, motion } };
  },
};
