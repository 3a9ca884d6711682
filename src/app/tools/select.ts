import type { PlanePoint } from '../../drawing/layout';
import { centreOf } from '../../kernel/common/box';
import type { FunctionRef } from '../../kernel/inspect/references';
import {
  distanceToAnchor,
  elementAt,
  nearest,
  parametersAt,
  pickAnchor,
  pickFunctionPoint,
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
  const onList = (points: Float64Array): FunctionRef | undefined =>
    pickFunctionPoint(layout, functions, points, point, reach);
  const fine = anchors ? onList(functions.centres) : undefined;
  if (fine && fine.level > 0) return fine;
  return (
    (greville ? onList(functions.greville) : undefined) ??
    pickAnchor(layout, point, Math.max(reach, 5 * pixel))
  );
}

export const selectTool: Tool = ([point], context) => {
  const { picture, layout, view, pixel } = context;
  const violation = view.layers[view.mode].violations
    ? pickViolation(layout, point, REACH * pixel)
    : undefined;
  if (violation !== undefined) return { selection: { kind: 'violation', number: violation } };
  const ref = view.mode === 'solve' ? undefined : pickFunction(point, context);
  if (ref) return { selection: { kind: 'function', ...ref } };
  const at = parametersAt(layout, point);
  if (!at) return {};
  const { level, box } = elementAt(picture.elements, at);
  return { selection: { kind: 'element', level, at: centreOf(box) } };
};
