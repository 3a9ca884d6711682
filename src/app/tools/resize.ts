import { planePoint, type PlanePoint } from '../../drawing/layout';
import { across, oriented } from '../../kernel/common/axis';
import { boxOf } from '../../kernel/common/box';
import type { Junction } from '../../kernel/tmesh/junctions';
import {
  distanceToSegment,
  isInterior,
  nearest,
  pickJunction,
  segmentsIn,
  segmentsNear,
} from './picking';
import { positionAlong } from './snapping';
import type { Tool, ToolContext } from './tool';

const REACH = 18;

type End = Pick<Junction, 'axis' | 'line' | 'at' | 'direction'>;

/** An end on the border can be taken anywhere from the side of the domain outward. */
function pickBorderEnd(point: PlanePoint, { layout, pixel }: ToolContext): End | undefined {
  const { mesh } = layout;
  const stubs = segmentsNear(layout, point, REACH * pixel)
    .filter(({ axis, line }) => isInterior(mesh, axis, line))
    .flatMap(({ axis, line, from, to }) => {
      const [degree, last] = [mesh.degree[across(axis)], mesh.knots[across(axis)].length - 1];
      return [
        { axis, line, from, to: degree, at: from, direction: -1 as const },
        { axis, line, from: last - degree, to, at: to, direction: 1 as const },
      ].filter(({ at }) => at === 0 || at === last);
    });
  return nearest(stubs, REACH * pixel, (stub) => distanceToSegment(layout, point, stub));
}

function nextCrossing(
  { layout }: ToolContext,
  { axis, line, at, direction, faceEnd }: Junction,
): number {
  const ahead = [at + direction, faceEnd];
  const window = boxOf(oriented(axis, [line, line], [Math.min(...ahead), Math.max(...ahead)]));
  return (
    direction *
    Math.min(
      ...segmentsIn(layout.mesh, across(axis), window).map((crossing) => direction * crossing.line),
    )
  );
}

export const resizeTool: Tool = (stroke, context) => {
  const { layout, pixel } = context;
  const junction = pickJunction(layout, stroke[0], REACH * pixel);
  const end = junction ?? pickBorderEnd(stroke[0], context);
  if (!end) return {};
  const { axis, line, at, direction } = end;
  const along = across(axis);
  const sketch = {
    dot: planePoint(...oriented(axis, layout.ofIndex(axis, line), layout.ofIndex(along, at))),
  };
  if (stroke.length === 1 && !junction) return { sketch, hint: 'Drag inward to shorten' };
  const to =
    stroke.length === 1
      ? nextCrossing(context, junction!)
      : positionAlong(context, along, stroke.at(-1)![along]);
  return { edit: { kind: 'resize', axis, line, direction, from: at, to }, sketch };
};
