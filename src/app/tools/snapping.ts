import type { Axis } from '../../kernel/common/axis';
import type { ToolContext } from './tool';

/** A parameter with no more digits than the pointer can tell apart. */
export function roundedParameter(
  { layout, pixel }: ToolContext,
  axis: Axis,
  place: number,
): number {
  const step = Math.abs(
    layout.toParameter(axis, place + pixel) - layout.toParameter(axis, place - pixel),
  );
  const value = layout.toParameter(axis, place);
  return step === 0
    ? value
    : Number(value.toFixed(Math.min(15, Math.max(0, Math.ceil(-Math.log10(step))))));
}

/** A position along a line, coarse enough that small moves ask the kernel nothing new. */
export function positionAlong({ layout }: ToolContext, axis: Axis, place: number): number {
  const last = layout.mesh.knots[axis].length - 1;
  return Math.min(last, (Math.floor(4 * layout.toIndex(axis, place)) + 0.5) / 4);
}
