import { planePoint, type PlanePoint } from '../../drawing/layout';
import {
  across,
  AXIS_NAMES,
  oriented,
  perAxis,
  type Axis,
  type Pair,
} from '../../kernel/common/axis';
import { boxOf } from '../../kernel/common/box';
import { countUpTo } from '../../kernel/common/sorted';
import { formatNumber } from '../../kernel/common/words';
import { nearest, segmentsIn } from './picking';
import { positionAlong, roundedParameter } from './snapping';
import type { Tool, ToolContext } from './tool';

const SNAP = 13;

/** An index line, or a new knot just after one. */
interface Snap {
  readonly line: number;
  readonly newKnot?: number;
  readonly place: number;
}

/** The knot values of the two segments that the point lies between. */
function cellSides(
  { layout }: ToolContext,
  axis: Axis,
  point: PlanePoint,
  span: number,
): Pair<number> {
  const knots = layout.mesh.knots[axis];
  const height = layout.toIndex(across(axis), point[across(axis)]);
  const lines = segmentsIn(
    layout.mesh,
    axis,
    boxOf(oriented(axis, [0, knots.length], [height, height])),
  ).map(({ line }) => line);
  return [
    knots[Math.max(0, ...lines.filter((line) => line <= span))],
    knots[Math.min(knots.length - 1, ...lines.filter((line) => line > span))],
  ];
}

function snapOf(context: ToolContext, axis: Axis, point: PlanePoint): Snap {
  const { layout, pixel } = context;
  const knots = layout.mesh.knots[axis];
  const span = Math.min(knots.length - 2, Math.floor(layout.toIndex(axis, point[axis])));
  const onLine = (line: number): Snap => ({ line, place: layout.ofIndex(axis, line) });
  const onValue = (value: number): Snap => {
    const line = countUpTo(knots, value + 1e-9) - 1;
    return value - knots[line] < 1e-9
      ? onLine(line)
      : { line, newKnot: value, place: layout.ofParameter(axis, value) };
  };
  const [low, high] = cellSides(context, axis, point, span);
  const candidates = [onLine(span), onLine(span + 1)];
  if (knots[span] < knots[span + 1])
    candidates.push(onValue((low + high) / 2), onValue((knots[span] + knots[span + 1]) / 2));
  else if (knots[span] > 0 && knots[span] < 1)
    candidates.push({ line: span, newKnot: knots[span], place: layout.ofIndex(axis, span + 0.5) });

  const reach =
    knots[span] < knots[span + 1] && point[axis] > 0 && point[axis] < 1 ? SNAP * pixel : Infinity;
  return (
    nearest(candidates, reach, ({ place }) => Math.abs(place - point[axis])) ??
    onValue(roundedParameter(context, axis, point[axis]))
  );
}

export const drawTool: Tool = (stroke, context) => {
  const [start, end] = [stroke[0], stroke.at(-1)!];
  if (stroke.length === 1) {
    const isInside = start.every((place) => place > 0 && place < 1);
    return isInside
      ? { sketch: { dot: planePoint(...perAxis((axis) => snapOf(context, axis, start).place)) } }
      : {};
  }
  const axis: Axis = Math.abs(end[0] - start[0]) < Math.abs(end[1] - start[1]) ? 0 : 1;
  const along = across(axis);
  const { line, newKnot, place } = snapOf(context, axis, start);
  const [from, to] = [start, end].map((point) => positionAlong(context, along, point[along]));
  return {
    edit: { kind: 'draw', axis, line, newKnot, from, to },
    sketch: {
      path: [start, end].map((point) => planePoint(...oriented(axis, place, point[along]))),
    },
    hint:
      newKnot === undefined
        ? undefined
        : `New knot at ${AXIS_NAMES[axis]} = ${formatNumber(newKnot)}`,
  };
};
