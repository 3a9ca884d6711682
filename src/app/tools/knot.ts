import { AXES, AXIS_NAMES } from '../../kernel/common/axis';
import { formatNumber } from '../../kernel/common/words';
import { isInterior, nearest } from './picking';
import { roundedParameter } from './snapping';
import type { Tool } from './tool';

const REACH = 12;

export const knotTool: Tool = (stroke, context) => {
  const { layout, pixel } = context;
  const [start] = stroke;
  const lines = AXES.map((axis) => ({
    axis,
    index: Math.round(layout.toIndex(axis, start[axis])),
  }));
  const knot = nearest(
    lines.filter(({ axis, index }) => isInterior(layout.mesh, axis, index)),
    REACH * pixel,
    ({ axis, index }) => Math.abs(layout.ofIndex(axis, index) - start[axis]),
  );
  if (!knot) return {};
  const { axis, index } = knot;
  const isDrag = stroke.length > 1;
  const value = isDrag
    ? roundedParameter(context, axis, stroke.at(-1)![axis])
    : layout.mesh.knots[axis][index];
  return {
    selection: { kind: 'knot', axis, index },
    edit: isDrag ? { kind: 'moveKnot', axis, index, value } : undefined,
    hint: `${AXIS_NAMES[axis]} = ${formatNumber(value)}`,
  };
};
