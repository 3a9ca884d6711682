import type { PlanePoint } from '../../drawing/layout';
import { centreOf } from '../../kernel/common/box';
import { sameJson } from '../../kernel/common/sameJson';
import { alongOf, axisOf, endOf, type Side } from '../../kernel/common/sides';
import type { FunctionRef } from '../../kernel/inspect/references';
import {
  distanceToAnchor,
  elementAt,
  nearest,
  parametersAt,
  pickAnchor,
  pickFunctions,
  pickViolation,
} from './picking';
import type { Tool, ToolContext } from './tool';

const REACH = 9;

function pickFunction(
  point: PlanePoint,
  { picture, layout, view, pixel, browsed }: ToolContext,
): FunctionRef | undefined {
  if (browsed) {
    const found = nearest(browsed, REACH * pixel, ({ anchor }) =>
      distanceToAnchor(layout, point, anchor),
    );
    return found && { level: layout.mesh.level, corner: [found.anchor[0], found.anchor[2]] };
  }
  const { anchors, greville } = view.layers[view.mode];
  const { elements, functions } = picture;
  // Markers leave room between them for picking the element, however fine it is.
  const at = parametersAt(layout, point);
  const box = at && elementAt(elements, at).box;
  const width = box
    ? layout.ofParameter(0, box[1], true) - layout.ofParameter(0, box[0])
    : Infinity;
  const reach = Math.min(REACH * pixel, Math.max(2 * pixel, width / 3.5));
  const onList = (points: Float64Array): FunctionRef[] =>
    pickFunctions(layout, functions, points, point, reach);
  const anchor = pickAnchor(layout, point, Math.max(reach, 5 * pixel));
  const dots = greville ? onList(functions.greville) : [];
  const rings = anchors ? onList(functions.centres).filter(({ level }) => level > 0) : [];
  const found = dots.length > 0 ? dots : [...rings, ...(anchor ? [anchor] : [])];
  // Levels share places, so another click goes on to the next function there.
  const selected = found.findIndex((ref) => sameJson({ kind: 'function', ...ref }, view.selection));
  return found.length > 0 ? found[(selected + 1) % found.length] : undefined;
}

function pickSide(point: PlanePoint, { picture, layout, pixel }: ToolContext): Side | undefined {
  return nearest(picture.freeSides, REACH * pixel, (side) => {
    const [axis, along] = [axisOf(side), alongOf(side)];
    const beyond = Math.max(
      0,
      layout.ofParameter(along, 0) - point[along],
      point[along] - layout.ofParameter(along, 1, true),
    );
    return Math.hypot(
      beyond,
      point[axis] - layout.ofParameter(axis, endOf(side), endOf(side) === 1),
    );
  });
}

export const selectTool: Tool = ([point], context) => {
  const { picture, layout, view, pixel } = context;
  const violation = view.layers[view.mode].violations
    ? pickViolation(layout, point, REACH * pixel)
    : undefined;
  if (violation !== undefined) return { selection: { kind: 'violation', number: violation } };
  const side =
    view.mode === 'solve' && view.solve.problem === 'document'
      ? pickSide(point, context)
      : undefined;
  if (side !== undefined) return { selection: { kind: 'side', patch: picture.patch, side } };
  const ref = view.mode === 'solve' ? undefined : pickFunction(point, context);
  if (ref) return { selection: { kind: 'function', ...ref } };
  const at = parametersAt(layout, point);
  if (!at) return {};
  const { level, box } = elementAt(picture.elements, at);
  return { selection: { kind: 'element', level, at: centreOf(box) } };
};
