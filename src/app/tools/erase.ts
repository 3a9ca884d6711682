import { across } from '../../kernel/common/axis';
import { distanceToSegment, nearest, segmentsNear } from './picking';
import { positionAlong } from './snapping';
import type { Tool } from './tool';

const REACH = 12;

export const eraseTool: Tool = (stroke, context) => {
  const { layout, pixel } = context;
  const [start, end] = [stroke[0], stroke.at(-1)!];
  // From a vertex, the direction of the drag tells which line is meant.
  const dragAxis = Math.abs(end[0] - start[0]) < Math.abs(end[1] - start[1]) ? 0 : 1;
  const near = segmentsNear(layout, start, REACH * pixel).filter(
    ({ axis }) => stroke.length === 1 || axis === dragAxis,
  );
  const segment = nearest(near, REACH * pixel, (candidate) =>
    distanceToSegment(layout, start, candidate),
  );
  if (!segment) return {};
  const along = across(segment.axis);
  const [from, to] = [start, end].map((point) => positionAlong(context, along, point[along]));
  return { edit: { ...segment, kind: 'erase', from, to } };
};
