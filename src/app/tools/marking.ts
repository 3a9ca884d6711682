// The tools that mark elements. What is done with the marking is the method's business.
import { planePoint, type Layout, type PlanePoint } from '../../drawing/layout';
import { perAxis, type Pair } from '../../kernel/common/axis';
import { boxBetween, boxOf, centreOf, type Box } from '../../kernel/common/box';
import { elementAt, parametersAt } from './picking';
import type { Tool } from './tool';

function clampedParameters(layout: Layout, point: Pair<number>): Pair<number> {
  return perAxis((axis) => layout.toParameter(axis, point[axis]));
}

function parameterBox(layout: Layout, [left, right, bottom, top]: Box): Box {
  return boxBetween(
    clampedParameters(layout, [left, bottom]),
    clampedParameters(layout, [right, top]),
  );
}

/** The stroke with points put in, so that none is more than `step` from the last. */
export function filledIn(stroke: readonly Pair<number>[], step: number): PlanePoint[] {
  return stroke.flatMap((end, k) => {
    const start = stroke[Math.max(0, k - 1)];
    const count = Math.max(1, Math.ceil(Math.hypot(end[0] - start[0], end[1] - start[1]) / step));
    return Array.from({ length: count }, (_, n) =>
      planePoint(...perAxis((axis) => start[axis] + ((n + 1) / count) * (end[axis] - start[axis]))),
    );
  });
}

export const clickTool: Tool = (stroke, { layout, picture }) => {
  const at = parametersAt(layout, stroke.at(-1)!);
  return at
    ? { region: { kind: 'curve', points: [centreOf(elementAt(picture.elements, at).box)] } }
    : {};
};

export const brushTool: Tool = (stroke, { layout, view, pixel }) => {
  const radius = (view.brushSize * pixel) / 2;
  const around = (point: PlanePoint): Box =>
    boxOf(perAxis((axis) => [point[axis] - radius, point[axis] + radius]));
  const boxes = filledIn(stroke, radius)
    .map((point) => parameterBox(layout, around(point)))
    .filter((box) => box[0] < box[1] && box[2] < box[3]);
  return {
    region: boxes.length > 0 ? { kind: 'brush', boxes } : undefined,
    sketch: { box: around(stroke.at(-1)!) },
  };
};

export const rectangleTool: Tool = (stroke, context) => {
  if (stroke.length === 1) return clickTool(stroke, context);
  const box = boxBetween(stroke[0], stroke.at(-1)!);
  return { region: { kind: 'box', box: parameterBox(context.layout, box) }, sketch: { box } };
};

export const curveTool: Tool = (stroke, context) => {
  if (stroke.length === 1) return clickTool(stroke, context);
  const points = filledIn(stroke, 12 * context.pixel).map((point) =>
    clampedParameters(context.layout, point),
  );
  return { region: { kind: 'curve', points }, sketch: { path: stroke } };
};
