// The tools that take hold of the surface itself.
import { reflected } from '../../../kernel/document/symmetry';
import { snapped, snapStepOf } from '../snap';
import { onSurface, type SceneTool } from './sceneTool';

export const pullTool: SceneTool = {
  takes: onSurface,
  read(stroke, { state, content, lens, hitAt }) {
    const hit = hitAt(stroke[0]);
    if (!hit || stroke.length === 1) return {};
    const { patch, at, isImage } = hit;
    const point = hit.point.toArray();
    const seen = isImage ? reflected(point, content.mirror!) : point;
    const drag = lens.dragOf(seen, stroke[0], stroke.at(-1)!, content.plane);
    const own = isImage ? reflected(drag, { ...content.mirror!, at: 0 }) : drag;
    const step = snapStepOf(state, content.framing.extent);
    const { by } = snapped({ kind: 'shift', by: own }, point, step);
    return { change: { kind: 'pull', level: state.picture!.handleNet!.level, patch, at, by } };
  },
};

export const detailTool: SceneTool = {
  takes: () => false,
  read([pixel], { state, hitAt }) {
    const hit = hitAt(pixel);
    const { level } = state.picture!.handleNet!;
    return hit ? { change: { kind: 'addDetail', level, patch: hit.patch, at: hit.at } } : {};
  },
};
